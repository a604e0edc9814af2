/* Comparisons and select. */
#include "elementwise/element_loop.h"

#define COMPARISON(name, type, ...) AUTOVECTOR_LOOP(name##_##type, pred, type, type, 2, __VA_ARGS__)

#define EXPORT_EQUALITY(prefix, type, as)      \
  JHLO_EXPORT(prefix "eq." #type, equal_##as); \
  JHLO_EXPORT(prefix "ne." #type, unequal_##as);

#define DEFINE_EQUALITY(type)       \
  COMPARISON(equal, type, x == y)   \
  COMPARISON(unequal, type, x != y) \
  EXPORT_EQUALITY("compare-", type, type)

#define DEFINE_ORDER(type)                       \
  COMPARISON(less, type, x < y)                  \
  COMPARISON(at_most, type, x <= y)              \
  JHLO_EXPORT("compare-lt." #type, less_##type); \
  JHLO_EXPORT("compare-le." #type, at_most_##type);

#define DEFINE_INTEGER_COMPARISONS(bits)        \
  DEFINE_EQUALITY(u##bits)                      \
  EXPORT_EQUALITY("compare-", s##bits, u##bits) \
  DEFINE_ORDER(s##bits)                         \
  DEFINE_ORDER(u##bits)

DEFINE_INTEGER_COMPARISONS(8)
DEFINE_INTEGER_COMPARISONS(16)
DEFINE_INTEGER_COMPARISONS(32)
DEFINE_INTEGER_COMPARISONS(64)
DEFINE_EQUALITY(f32)
DEFINE_EQUALITY(f64)
DEFINE_ORDER(f32)
DEFINE_ORDER(f64)
EXPORT_EQUALITY("compare-", pred, u8)
JHLO_EXPORT("compare-lt.pred", less_u8);
JHLO_EXPORT("compare-le.pred", at_most_u8);

/* Floats are in total order as signed integers, once the negative ones have their other bits
 * flipped. */
#define DEFINE_TOTAL_ORDER(bits)                                                        \
  JHLO_INLINE s##bits rank##bits(s##bits x) { return x < 0 ? x ^ INT##bits##_MAX : x; } \
  COMPARISON(total_less, s##bits, rank##bits(x) < rank##bits(y))                        \
  COMPARISON(total_at_most, s##bits, rank##bits(x) <= rank##bits(y))

#define EXPORT_TOTAL_ORDER(type, bits)                        \
  EXPORT_EQUALITY("compare-total-", type, u##bits)            \
  JHLO_EXPORT("compare-total-lt." #type, total_less_s##bits); \
  JHLO_EXPORT("compare-total-le." #type, total_at_most_s##bits);

DEFINE_TOTAL_ORDER(16)
DEFINE_TOTAL_ORDER(32)
DEFINE_TOTAL_ORDER(64)
EXPORT_TOTAL_ORDER(f16, 16)
EXPORT_TOTAL_ORDER(bf16, 16)
EXPORT_TOTAL_ORDER(f32, 32)
EXPORT_TOTAL_ORDER(f64, 64)

/* Without a branch, which the tail would mispredict. */
#define DEFINE_SELECT(bits)                                                             \
  AUTOVECTOR_LOOP(select##bits, u##bits, pred, u##bits, 3, z ^ ((y ^ z) & -(u##bits)x)) \
  JHLO_EXPORT("select.s" #bits, select##bits);                                          \
  JHLO_EXPORT("select.u" #bits, select##bits);

DEFINE_SELECT(8)
DEFINE_SELECT(16)
DEFINE_SELECT(32)
DEFINE_SELECT(64)
JHLO_EXPORT("select.pred", select8);
JHLO_EXPORT("select.f16", select16);
JHLO_EXPORT("select.bf16", select16);
JHLO_EXPORT("select.f32", select32);
JHLO_EXPORT("select.f64", select64);
