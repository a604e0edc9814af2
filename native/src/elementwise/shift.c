/* Shifts and rotations. Counts are unsigned, and one of the width or more shifts everything out.
 * Each has a second loop for a scalar count, which every instruction set shifts by cheaply. */
#include "elementwise/element_loop.h"

#define BLOCKS_SCALAR_COUNT(T, function, operands) \
  BLOCKS(T, function, operands == 2 ? 6u : fixed | 2u)

#define CHOOSE_BY_COUNT(name)                                                 \
  static void name(LOOP_PARAMETERS) {                                         \
    (scalars & 2 ? name##_by_one : name##_by_each)(out, a, b, c, n, scalars); \
  }

/* No instruction set shifts bytes by their own counts, so they take each bit of the count in turn.
 */
#define SHIFT_IF(step, T, op) x = vu8_select((y & step) != 0, (vu8)((T)x op step), x)
#define DEFINE_BYTE_SHIFT(name, T, op)                          \
  JHLO_INLINE vu8 name##_bytes(vu8 x, vu8 y) {                  \
    SHIFT_IF(1, T, op), SHIFT_IF(2, T, op), SHIFT_IF(4, T, op); \
    return vu8_select(y < 8, x, (vu8)((T)x op 4 op 4));         \
  }
DEFINE_BYTE_SHIFT(left, vu8, <<)
DEFINE_BYTE_SHIFT(right, vu8, >>)
DEFINE_BYTE_SHIFT(arithmetic, vs8, >>)

#define BY_EACH_BYTE(name, bits, by_each) \
  VECTOR_LOOP(name##8_by_each, vu8, 2, ROLLED, name##_bytes(x, y))
#define BY_EACH_LANE(name, bits, by_each) \
  AUTOVECTOR_LOOP(name##bits##_by_each, u##bits, u##bits, u##bits, 2, by_each)

#define SHIFT(operation, name, bits, each, by_one, by_each)                     \
  VECTOR_LOOP(name##bits##_by_one, vu##bits, 2, SCALAR_COUNT, by_one)           \
  each(name, bits, by_each) CHOOSE_BY_COUNT(name##bits)                         \
      DEFINE_LINKS_BY_SCALAR(name##bits##_by_one, vu##bits)                     \
          EXPORT_LINKS_BY_SCALAR(operation ".s" #bits, name##bits##_by_one)     \
              EXPORT_LINKS_BY_SCALAR(operation ".u" #bits, name##bits##_by_one) \
                  JHLO_EXPORT(operation ".s" #bits, name##bits);                \
  JHLO_EXPORT(operation ".u" #bits, name##bits);

#define DEFINE_SHIFTS(bits, each)                                                              \
  SHIFT("shift-left", left, bits, each, (x << (y[0] % bits)) & (vu##bits)(y < bits),           \
        y < bits ? x << y : 0)                                                                 \
  SHIFT("shift-right-logical", right, bits, each, (x >> (y[0] % bits)) & (vu##bits)(y < bits), \
        y < bits ? x >> y : 0)                                                                 \
  SHIFT("shift-right-arithmetic", arithmetic, bits, each,                                      \
        (vu##bits)((vs##bits)x >> (y[0] < bits ? (int)y[0] : bits - 1)),                       \
        (s##bits)x >> (y < bits ? y : bits - 1))

DEFINE_SHIFTS(8, BY_EACH_BYTE)
DEFINE_SHIFTS(16, BY_EACH_LANE)
DEFINE_SHIFTS(32, BY_EACH_LANE)
DEFINE_SHIFTS(64, BY_EACH_LANE)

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
