/* The links of chains, which jhlo/kernels/fusion.h describes.
 *
 * A link is a function that takes the held block in the processor's vector registers, as its
 * arguments, and ends by jumping to the next link with the new block.
 *
 * It is exported as "LOOP/FORM", where LOOP is the name of the jhlo_loop whose bits it gives. FORM
 * has a letter for each operand: h if that is held, t if it is a tile, s if it is a scalar, and b
 * if it is a tile of u8, which the link converts. */
#ifndef JHLO_ELEMENTWISE_LINK_H
#define JHLO_ELEMENTWISE_LINK_H

#include "jhlo/kernels/fusion.h"
#include "simd/simd.h"

/* `places` has the address of the current block in each place. */
#define LINK_PARAMETERS                                                                       \
  const jhlo_link *link, char *const *places, vu8 h0, vu8 h1, vu8 h2, vu8 h3, vu8 h4, vu8 h5, \
      vu8 h6, vu8 h7
typedef void (*link_function)(LINK_PARAMETERS);
_Static_assert(JHLO_CHAIN_VECTORS == 8, "as many as x86-64 and AArch64 pass in registers");

/* Defines a link that runs the statement for each vector `held[k]`. `first` and `second` are the
 * addresses of the block in the link's places. */
#define LINK(name, ...)                                                                        \
  static void name(LINK_PARAMETERS) {                                                          \
    vu8 held[] = {h0, h1, h2, h3, h4, h5, h6, h7};                                             \
    char* const first = places[link->first];                                                   \
    char* const second = places[link->second];                                                 \
    (void)first, (void)second;                                                                 \
    UNROLLED for (int k = 0; k < JHLO_CHAIN_VECTORS; k++) __VA_ARGS__;                         \
    link++;                                                                                    \
    ((link_function)link->function)(link, places, held[0], held[1], held[2], held[3], held[4], \
                                    held[5], held[6], held[7]);                                \
  }

#define LINK_OPERAND_h(T, which) (T) held[k]
#define LINK_OPERAND_t(T, which) JHLO_PASTE(T, _load)(which + k * VECTOR_BYTES)
#define LINK_OPERAND_b(T, which) JHLO_PASTE(BYTES_AS_, T)(which)
#define BYTES_AS_vu16(from) vu16_load_u8(from + k * (VECTOR_BYTES / 2))
#define BYTES_AS_vu32(from) vu32_load_u8(from + k * (VECTOR_BYTES / 4))
#define BYTES_AS_vf32(from) __builtin_convertvector((vs32)BYTES_AS_vu32(from), vf32)
#define LINK_OPERAND_s(T, which) JHLO_PASTE(T, _splat)(*(const __typeof__((T){0}[0])*)which)

/* The link `name`_`form` for the function `name`_vector of three vectors of type T. Each operand is
 * a letter, and the place that it is in. */
#define LINK_OF(name, T, form, x, x_place, y, y_place, z, z_place)                              \
  LINK(name##_##form,                                                                           \
       held[k] = (vu8)name##_vector(LINK_OPERAND_##x(T, x_place), LINK_OPERAND_##y(T, y_place), \
                                    LINK_OPERAND_##z(T, z_place)))
#define LINK_HELD_X(name, T, form, y, z) LINK_OF(name, T, form, h, , y, first, z, second)
#define LINK_HELD_Y(name, T, form, x, z) LINK_OF(name, T, form, x, first, h, , z, second)
#define LINK_HELD_Z(name, T, form, x, y) LINK_OF(name, T, form, x, first, y, second, h, )

/* A family of forms has two macros: one defines its links, and the other exports them for a loop.
 * In a SYMMETRIC family the first two operands may change places, so one link serves two forms. */
#define EXPORT_LINK(loop, form, function) JHLO_EXPORT(loop "/" #form, function);

#define DEFINE_LINKS_UNARY(name, T) LINK_HELD_X(name, T, h, h, h)
#define EXPORT_LINKS_UNARY(loop, name) EXPORT_LINK(loop, h, name##_h)

#define DEFINE_LINKS_BY_SCALAR(name, T) LINK_HELD_X(name, T, hs, s, h)
#define EXPORT_LINKS_BY_SCALAR(loop, name) EXPORT_LINK(loop, hs, name##_hs)

#define DEFINE_LINKS_SYMMETRIC(name, T) \
  LINK_HELD_X(name, T, ht, t, h) DEFINE_LINKS_BY_SCALAR(name, T)
#define EXPORT_LINKS_SYMMETRIC(loop, name) EXPORT_BINARY_LINKS(loop, name, ht, hs)

#define DEFINE_LINKS_BINARY(name, T) \
  DEFINE_LINKS_SYMMETRIC(name, T) LINK_HELD_Y(name, T, th, t, h) LINK_HELD_Y(name, T, sh, s, h)
#define EXPORT_LINKS_BINARY(loop, name) EXPORT_BINARY_LINKS(loop, name, th, sh)

#define EXPORT_BINARY_LINKS(loop, name, for_th, for_sh) \
  EXPORT_LINK(loop, ht, name##_ht)                      \
  EXPORT_LINK(loop, hs, name##_hs)                      \
  EXPORT_LINK(loop, th, name##_##for_th)                \
  EXPORT_LINK(loop, sh, name##_##for_sh)

/* Applies the macro to each choice of the two operands that are not held. */
#define EACH_TWO_PLACES(macro, ...)                                          \
  macro(t, t, __VA_ARGS__) macro(t, s, __VA_ARGS__) macro(s, t, __VA_ARGS__) \
      macro(s, s, __VA_ARGS__)

#define DEFINE_OUTER_LINKS(p, q, name, T) \
  LINK_HELD_X(name, T, h##p##q, p, q) LINK_HELD_Z(name, T, p##q##h, p, q)
#define DEFINE_MIDDLE_LINK(p, q, name, T) LINK_HELD_Y(name, T, p##h##q, p, q)
#define EXPORT_OUTER_LINKS(p, q, loop, name) \
  EXPORT_LINK(loop, h##p##q, name##_h##p##q) EXPORT_LINK(loop, p##q##h, name##_##p##q##h)
#define EXPORT_MIDDLE_LINK(p, q, loop, name) EXPORT_LINK(loop, p##h##q, name##_##p##h##q)
#define EXPORT_MIRRORED_LINK(p, q, loop, name) EXPORT_LINK(loop, p##h##q, name##_h##p##q)

#define DEFINE_LINKS_SYMMETRIC_TERNARY(name, T) EACH_TWO_PLACES(DEFINE_OUTER_LINKS, name, T)
#define EXPORT_LINKS_SYMMETRIC_TERNARY(loop, name) \
  EACH_TWO_PLACES(EXPORT_OUTER_LINKS, loop, name) EACH_TWO_PLACES(EXPORT_MIRRORED_LINK, loop, name)

#define DEFINE_LINKS_TERNARY(name, T) \
  EACH_TWO_PLACES(DEFINE_OUTER_LINKS, name, T) EACH_TWO_PLACES(DEFINE_MIDDLE_LINK, name, T)
#define EXPORT_LINKS_TERNARY(loop, name) \
  EACH_TWO_PLACES(EXPORT_OUTER_LINKS, loop, name) EACH_TWO_PLACES(EXPORT_MIDDLE_LINK, loop, name)

/* The steps of a weighted sum of bytes, which is what a filter of images is. */
#define DEFINE_BYTE_LINKS(T, add, subtract, multiply, multiply_add) \
  LINK_HELD_X(add, T, hb, b, h)                                     \
  LINK_HELD_X(multiply, T, hb, b, h)                                \
  LINK_HELD_X(subtract, T, hb, b, h)                                \
  LINK_HELD_Y(subtract, T, bh, b, h)                                \
  LINK_HELD_Z(multiply_add, T, bsh, b, s)                           \
  LINK_HELD_Z(multiply_add, T, sbh, s, b)                           \
  LINK_HELD_Z(multiply_add, T, bth, b, t) LINK_HELD_X(multiply_add, T, hsb, s, b)
#define EXPORT_BYTE_LINKS(type, add, subtract, multiply, multiply_add) \
  EXPORT_LINK("add" type, hb, add##_hb)                                \
  EXPORT_LINK("add" type, bh, add##_hb)                                \
  EXPORT_LINK("multiply" type, hb, multiply##_hb)                      \
  EXPORT_LINK("multiply" type, bh, multiply##_hb)                      \
  EXPORT_LINK("subtract" type, hb, subtract##_hb)                      \
  EXPORT_LINK("subtract" type, bh, subtract##_bh)                      \
  EXPORT_LINK("multiply-add" type, bsh, multiply_add##_bsh)            \
  EXPORT_LINK("multiply-add" type, sbh, multiply_add##_sbh)            \
  EXPORT_LINK("multiply-add" type, bth, multiply_add##_bth)            \
  EXPORT_LINK("multiply-add" type, hsb, multiply_add##_hsb)            \
  EXPORT_LINK("multiply-add" type, shb, multiply_add##_hsb)

#endif
