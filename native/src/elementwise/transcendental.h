/* The loops of one float type that approximate. docs/operations.md has their measured errors. */
#include "elementwise/exponential.h"
#include "elementwise/logarithm.h"
#include "elementwise/trigonometry.h"

#define GUARDED(operation, function, unusual)                                                      \
  GUARDED_LOOP(function##_loop, vreal, vmask, 1, x, unusual, function##_usual, function##_general) \
  REAL_EXPORT(operation, function##_loop);

GUARDED("exponential", exponential, exponential_unusual)
GUARDED("exponential-minus-one", exponential_minus_one, exponential_unusual)
GUARDED("logistic", logistic, logistic_unusual)
GUARDED("log", logarithm, logarithm_unusual)
GUARDED("log-plus-one", logarithm_plus_one, logarithm_plus_one_unusual)
GUARDED("sine", sine, angle_unusual)
GUARDED("cosine", cosine, angle_unusual)
#if REAL_BITS == 32
GUARDED("erfc", erfc, erfc_unusual)
#endif

GUARDED_LOOP(subtract_exponential_loop, vreal, vmask, 2, x - y, exponential_unusual,
             exponential_usual, exponential_general)
REAL_EXPORT("subtract-exponential", subtract_exponential_loop);

VECTOR_LOOP(tanh_loop, vreal, 1, BLOCKED, hyperbolic_tangent(x))
REAL_EXPORT("tanh", tanh_loop);

/* Activations, each by the very formula that JAX writes out. */
JHLO_INLINE vreal sigmoid_usual(vreal negated) { return 1 / (exponential_usual(negated) + 1); }
JHLO_INLINE vreal sigmoid_general(vreal negated) { return 1 / (exponential_general(negated) + 1); }
GUARDED_LOOP(sigmoid_loop, vreal, vmask, 1, -x, exponential_unusual, sigmoid_usual, sigmoid_general)
REAL_EXPORT("sigmoid", sigmoid_loop);

JHLO_INLINE vreal silu_usual(vreal negated) { return -negated * sigmoid_usual(negated); }
JHLO_INLINE vreal silu_general(vreal negated) { return -negated * sigmoid_general(negated); }
GUARDED_LOOP(silu_loop, vreal, vmask, 1, -x, exponential_unusual, silu_usual, silu_general)
REAL_EXPORT("silu", silu_loop);

VECTOR_LOOP(gelu_loop, vreal, 3, BLOCKED,
            multiply_add(hyperbolic_tangent(multiply_add(x* x* x, y, x) * z), splat(0.5),
                         splat(0.5)) *
                x)
REAL_EXPORT("gelu", gelu_loop);

VECTOR_LOOP(erf_loop, vreal, 1, BLOCKED, error_function(x))
REAL_EXPORT("erf", erf_loop);
