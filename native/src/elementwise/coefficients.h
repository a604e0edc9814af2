/* Written by fit_coefficients.py, which names the method. Lowest degree first. */
#ifndef JHLO_ELEMENTWISE_COEFFICIENTS_H
#define JHLO_ELEMENTWISE_COEFFICIENTS_H

#include "elementwise/real.h"

#if REAL_BITS == 32

/* The first piece times any exponent is exact. */
static const real LN2[] = {0x1.62e4p-1f, 0x1.7f7d1cp-20f};

/* All but the last piece times an integer below 2^12 are exact, and so is the sum of the first two.
 */
static const real HALF_PI[] = {0x1.922p+0f, -0x1.28p-18f, -0x1.778p-25f, 0x1.68c234p-39f};

/* (exp(r) - 1 - r) / r^2, on [-0.3466, 0.3466]. Error 1.4e-08. */
static const real EXPONENTIAL_TAIL[] = {0x1.fffffep-2f, 0x1.5554b4p-3f, 0x1.5556f4p-5f,
                                        0x1.122538p-7f, 0x1.6b99e6p-10f};

/* (exp(r) - 1) / r, on [-0.3466, 0.3466]. Error 6.3e-08. */
static const real EXPONENTIAL_SHORT[] = {0x1.ffffeep-1f, 0x1.fffdc2p-2f, 0x1.555d3ep-3f,
                                         0x1.573b84p-5f, 0x1.0ebe9ap-7f};

/* (r coth(r) - 1) / z, for z = r^2, on [0, 0.3025]. Error 1.5e-08. */
static const real COTH_TAIL[] = {0x1.555512p-2f, -0x1.6bc174p-6f, 0x1.05f468p-9f};

/* (2 atanh(s) / s - 2) / z, for z = s^2, on [0, 0.02944]. Error 8.1e-10. */
static const real LOGARITHM_TAIL[] = {0x1.55557ap-1f, 0x1.995ed4p-2f, 0x1.31e0d2p-2f};

/* (sin(r) / r - 1) / z, for z = r^2, on [0, 0.6175]. Error 3.7e-09. */
static const real SINE_TAIL[] = {-0x1.555546p-3f, 0x1.11077cp-7f, -0x1.9955acp-13f};

/* (cos(r) - 1) / z, for z = r^2, on [0, 0.6175]. Error 1.1e-10. */
static const real COSINE_TAIL[] = {-0x1p-1f, 0x1.55554ap-5f, -0x1.6c0c1ap-10f, 0x1.99e0e4p-16f};

/* erf(x) / x - 1, for z = x^2, on [0, 1]. Error 1.3e-09. */
static const real ERF_NEAR[] = {0x1.06eba8p-3f, -0x1.81274p-2f,   0x1.ce2d5p-4f,  -0x1.b7fe9p-6f,
                                0x1.542e1p-8f,  -0x1.a50b0ep-11f, 0x1.4c344ep-14f};

/* log(erfc(1 + t)), on [0, 3]. Error 8.1e-09. */
static const real ERF_FAR[] = {-0x1.d97fcp+0f, -0x1.51c988p+1f, -0x1.afb44ap-1f, -0x1.520508p-5f,
                               0x1.35bcd2p-7f, -0x1.8426dp-10f, 0x1.792cd8p-14f};

/* (x + 2) exp(x^2) erfc(x), for u = (x - 2) / (x + 2), on [-1, 0.7]. Error 2.7e-08. */
static const real ERFC_SCALED[] = {
    0x1.058672p+0f, -0x1.5fd38ep-1f, 0x1.1e2da8p-2f,  -0x1.2a7b98p-5f,  -0x1.6037f8p-6f,
    0x1.a5c81ep-8f, 0x1.8c7dfap-9f,  -0x1.80ddbp-11f, -0x1.0add12p-11f, -0x1.142236p-15f};

#else

/* The first piece times any exponent is exact. */
static const real LN2[] = {0x1.62e42fefa4p-1, -0x1.8432a1b0e2634p-43};

/* All but the last piece times an integer below 2^23 are exact, and so is the sum of the first two.
 */
static const real HALF_PI[] = {0x1.921fb548p+0, -0x1.de974p-31, 0x1.1a62633p-54,
                               0x1.45c06e0e68948p-86};

/* (exp(r) - 1 - r) / r^2, on [-0.3466, 0.3466]. Error 1.8e-17. */
static const real EXPONENTIAL_TAIL[] = {
    0x1.0000000000005p-1,  0x1.555555555554fp-3,  0x1.5555555552278p-5, 0x1.1111111114e2bp-7,
    0x1.6c16c17ec5ecbp-10, 0x1.a01a0186c7042p-13, 0x1.a019a7d4fdd2p-16, 0x1.71de6765bd234p-19,
    0x1.28a16f4590875p-22, 0x1.ae97543228191p-26};

/* (r coth(r) - 1) / z, for z = r^2, on [0, 0.3025]. Error 3.9e-19. */
static const real COTH_TAIL[] = {
    0x1.5555555555553p-2,  -0x1.6c16c16c15ca7p-6,  0x1.1566abbef9f97p-9,  -0x1.bbd778017105dp-13,
    0x1.66a895fc1e9e6p-16, -0x1.226feda1385fdp-19, 0x1.d37593e6fd937p-23, -0x1.4cad732addb64p-26};

/* (2 atanh(s) / s - 2) / z, for z = s^2, on [0, 0.02944]. Error 1.2e-18. */
static const real LOGARITHM_TAIL[] = {
    0x1.5555555555592p-1, 0x1.999999997ff06p-2, 0x1.24924941e30ecp-2, 0x1.c71c52128218cp-3,
    0x1.74663d5de3aefp-3, 0x1.39a1dbee4d0fcp-3, 0x1.2f044958eeb26p-3};

/* (sin(r) / r - 1) / z, for z = r^2, on [0, 0.6175]. Error 3.5e-18. */
static const real SINE_TAIL[] = {-0x1.5555555555549p-3, 0x1.111111110f89bp-7,
                                 -0x1.a01a019c13ecp-13, 0x1.71de3578bd28p-19,
                                 -0x1.ae5e667ac169p-26, 0x1.5d92f45a2d89ap-33};

/* (cos(r) - 1) / z, for z = r^2, on [0, 0.6175]. Error 4.8e-20. */
static const real COSINE_TAIL[] = {-0x1p-1,
                                   0x1.555555555554cp-5,
                                   -0x1.6c16c16c15217p-10,
                                   0x1.a01a019cbe093p-16,
                                   -0x1.27e4f8116ab0ep-22,
                                   0x1.1ee9f0431ce94p-29,
                                   -0x1.8fb090289a884p-37};

/* erf(x) / x - 1, for z = x^2, on [0, 1]. Error 1.5e-17. */
static const real ERF_NEAR[] = {
    0x1.06eba8214db68p-3,  -0x1.812746b03799cp-2,  0x1.ce2f21a03f75dp-4,  -0x1.b82ce311a1596p-6,
    0x1.565bcced7c611p-8,  -0x1.c02dae77267d3p-11, 0x1.f9a28fbe5c67bp-14, -0x1.f4c7b5d6cf2bfp-17,
    0x1.b96628bbe3d8cp-20, -0x1.5b69bf26a50d4p-23, 0x1.d2daa9a9cb889p-27, -0x1.9f0320e81bc8ap-31};

/* log(erfc(1 + t)), on [0, 5]. Error 6.9e-18. */
static const real ERF_FAR[] = {
    -0x1.d97fbf27aa2a1p+0,  -0x1.51c9b0006c22ap+1,  -0x1.afabc11a2a71cp-1, -0x1.5477f09a401edp-5,
    0x1.48c9d392531e9p-7,   -0x1.033f5b9f8033p-9,   0x1.f1b0a21b7b502p-13, 0x1.b927283e52808p-16,
    -0x1.c846fb87ac92ep-16, 0x1.4466b90138411p-17,  -0x1.1db5a10c13cep-19, 0x1.b309ec877a5e9p-23,
    0x1.fc013325a8f68p-25,  -0x1.225e378f9b8e5p-25, 0x1.28547e2d50041p-27, -0x1.6f870c1bf1765p-30,
    0x1.0a6530cb9e4c8p-33,  -0x1.5c2895a30bap-38};

/* (atan(t) / t - 1) / z, for z = t^2 and an f32 result, on [0, 1]. Error 2.3e-09. */
static const real ARCTANGENT_TAIL[] = {
    -0x1.5555403779c69p-2, 0x1.99927666f8fc6p-3, -0x1.2426f859a9106p-3,
    0x1.c0d28444c7971p-4,  -0x1.58dc6e8964d5p-4, 0x1.dd0eb61707184p-5,
    -0x1.01af64452b1bap-5, 0x1.6a8f432bc75d5p-7, -0x1.defe30a52a185p-10};

/* As LOGARITHM_TAIL, for an f32 result, on [0, 0.02944]. Error 4.8e-12. */
static const real ROUGH_LOGARITHM_TAIL[] = {0x1.555554fd94217p-1, 0x1.999a7a9b7499cp-2,
                                            0x1.2438d32d4e0b4p-2, 0x1.e2f715780df0cp-3};

/* As EXPONENTIAL_TAIL, for an f32 result, on [-0.3466, 0.3466]. Error 2.4e-10. */
static const real ROUGH_EXPONENTIAL_TAIL[] = {0x1.00000025ee4c1p-1,  0x1.555554ef93608p-3,
                                              0x1.5554b1330d576p-5,  0x1.1111896364905p-7,
                                              0x1.6d71f30711661p-10, 0x1.a032bf275514fp-13};

#endif
#endif
