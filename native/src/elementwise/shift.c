/* Shifts and rotations. Counts are unsigned, and one of the width or more shifts everything out.
 * Each has a second loop for a scalar count, which every instruction set shifts by cheaply. */
#include "elementwise/element_loop.h"

#define BLOCKS_SCALAR_COUNT(T, function, operands) \
  BLOCKS(T, function, operands == 2 ? 6u : fixed | 2u)

#define CHOOSE_BY_COUNT(name)                                                 \
  static void name(LOOP_PARAMETERS) {                                         \
    (scalars & 2 ? name##_by_one : name##_by_each)(out, a, b, c, n, scalars); \
  }

#define SHIFT(operation, name, bits, by_one, by_each)                          \
  VECTOR_LOOP(name##bits##_by_one, vu##bits, 2, SCALAR_COUNT, by_one)          \
  AUTOVECTOR_LOOP(name##bits##_by_each, u##bits, u##bits, u##bits, 2, by_each) \
  CHOOSE_BY_COUNT(name##bits)                                                  \
  DEFINE_LINKS_BY_SCALAR(name##bits##_by_one, vu##bits)                        \
  EXPORT_LINKS_BY_SCALAR(operation ".s" #bits, name##bits##_by_one)            \
  EXPORT_LINKS_BY_SCALAR(operation ".u" #bits, name##bits##_by_one)            \
  JHLO_EXPORT(operation ".s" #bits, name##bits);                               \
  JHLO_EXPORT(operation ".u" #bits, name##bits);

#define DEFINE_SHIFTS(bits)                                                              \
  SHIFT("shift-left", left, bits, (x << (y[0] % bits)) & (vu##bits)(y < bits),           \
        y < bits ? x << y : 0)                                                           \
  SHIFT("shift-right-logical", right, bits, (x >> (y[0] % bits)) & (vu##bits)(y < bits), \
        y < bits ? x >> y : 0)                                                           \
  SHIFT("shift-right-arithmetic", arithmetic, bits,                                      \
        (vu##bits)((vs##bits)x >> (y[0] < bits ? (int)y[0] : bits - 1)),                 \
        (s##bits)x >> (y < bits ? y : bits - 1))

DEFINE_SHIFTS(8)
DEFINE_SHIFTS(16)
DEFINE_SHIFTS(32)
DEFINE_SHIFTS(64)

#define ROTATED(bits, count) (x << (count) % bits | x >> -(count) % bits)

#define DEFINE_ROTATIONS(bits)                                                               \
  VECTOR_LOOP(rotate##bits##_by_one, vu##bits, 2, SCALAR_COUNT, ROTATED(bits, y[0]))         \
  VECTOR_LOOP(rotate##bits##_by_each, vu##bits, 2, ROLLED, ROTATED(bits, y))                 \
  VECTOR_LOOP(rotate_xor##bits##_by_one, vu##bits, 3, SCALAR_COUNT, ROTATED(bits, y[0]) ^ z) \
  VECTOR_LOOP(rotate_xor##bits##_by_each, vu##bits, 3, ROLLED, ROTATED(bits, y) ^ z)         \
  DEFINE_LINKS_BY_SCALAR(rotate##bits##_by_one, vu##bits)                                    \
  EXPORT_LINKS_BY_SCALAR("rotate-left.u" #bits, rotate##bits##_by_one)                       \
  LINK_HELD_X(rotate_xor##bits##_by_one, vu##bits, hst, s, t)                                \
  EXPORT_LINK("rotate-left-xor.u" #bits, hst, rotate_xor##bits##_by_one_hst)                 \
  CHOOSE_BY_COUNT(rotate##bits)                                                              \
  CHOOSE_BY_COUNT(rotate_xor##bits)                                                          \
  JHLO_EXPORT("rotate-left.u" #bits, rotate##bits);                                          \
  JHLO_EXPORT("rotate-left-xor.u" #bits, rotate_xor##bits);

DEFINE_ROTATIONS(32)
DEFINE_ROTATIONS(64)
