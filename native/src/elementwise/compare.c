/* Comparisons. */
#include "elementwise/element_loop.h"

#ifdef VECTOR_HAS_NARROWING
#define STORE_PREDS(mask, to, value) STORE_PREDS_##mask(to, (value)&1)
#define STORE_PREDS_vs32(to, value) vu32_store_u8(to, (vu32)(value))
#define STORE_PREDS_vs64(to, value) vu64_store_u8(to, (vu64)(value))
#else
/* For 32-bit and 64-bit operands, a table is twice as fast as the compiler's packing of masks. */
#define STORE_PREDS(mask, to, value) store_preds(to, mask##_sign_bits(value), LANES_OF(mask))

/* Eight bits as eight preds. The multiplication spreads four bits, and its terms do not overlap. */
#define SPREAD(bits) ((u64)(bits)*0x204081 & 0x1010101)
#define PREDS_1(bits) SPREAD((bits) % 16) | SPREAD((bits) / 16) << 32
#define PREDS_4(bits) PREDS_1(bits), PREDS_1(bits + 1), PREDS_1(bits + 2), PREDS_1(bits + 3)
#define PREDS_16(bits) PREDS_4(bits), PREDS_4(bits + 4), PREDS_4(bits + 8), PREDS_4(bits + 12)
#define PREDS_64(bits) PREDS_16(bits), PREDS_16(bits + 16), PREDS_16(bits + 32), PREDS_16(bits + 48)
static const u64 PREDS[256] = {PREDS_64(0), PREDS_64(64), PREDS_64(128), PREDS_64(192)};

JHLO_INLINE void store_preds(pred* to, uint32_t bits, int64_t count) {
  memcpy(to, &PREDS[count > 8 ? bits % 256 : bits], (size_t)jhlo_min(count, 8));
  if (count > 8) memcpy(to + 8, &PREDS[bits / 256], 8);
}
#endif

#define WIDE_COMPARISON(name, type, mask, relation)                                    \
  DEFINE_ELEMENT_FUNCTION(name##_element, pred, type, type, x relation y)              \
  static void name(LOOP_PARAMETERS) {                                                  \
    const int64_t lanes = LANES_OF(v##type);                                           \
    int64_t i = 0;                                                                     \
    if (n >= BLOCK_VECTORS * lanes) {                                                  \
      SPLAT_OPERANDS(v##type, 2);                                                      \
      for (; i < n; i += BLOCK_VECTORS * lanes) {                                      \
        if (i > n - BLOCK_VECTORS * lanes) i = n - BLOCK_VECTORS * lanes;              \
        v##type x[BLOCK_VECTORS], y[BLOCK_VECTORS];                                    \
        LOAD_OPERAND_BLOCK(v##type, x, a, scalars & 1, i * ELEMENT_BYTES(v##type))     \
        LOAD_OPERAND_BLOCK(v##type, y, b, scalars & 2, i * ELEMENT_BYTES(v##type))     \
        EACH_VECTOR STORE_PREDS(mask, (pred*)out + i + k * lanes, x[k] relation y[k]); \
      }                                                                                \
      (void)first_c;                                                                   \
    }                                                                                  \
    REMAINING_ELEMENTS(name##_element, pred, type, type, 2)                            \
  }

#define COMPARISON_8(name, type, relation) \
  AUTOVECTOR_LOOP(name##_##type, pred, type, type, 2, x relation y)
#define COMPARISON_16 COMPARISON_8
#define COMPARISON_32(name, type, relation) WIDE_COMPARISON(name##_##type, type, vs32, relation)
#define COMPARISON_64(name, type, relation) WIDE_COMPARISON(name##_##type, type, vs64, relation)

#define EXPORT_EQUALITY(prefix, type, as)      \
  JHLO_EXPORT(prefix "eq." #type, equal_##as); \
  JHLO_EXPORT(prefix "ne." #type, unequal_##as);

#define DEFINE_EQUALITY(type, bits)                                       \
  COMPARISON_##bits(equal, type, ==) COMPARISON_##bits(unequal, type, !=) \
      EXPORT_EQUALITY("compare-", type, type)

#define DEFINE_ORDER(type, bits)                                        \
  COMPARISON_##bits(less, type, <) COMPARISON_##bits(at_most, type, <=) \
      JHLO_EXPORT("compare-lt." #type, less_##type);                    \
  JHLO_EXPORT("compare-le." #type, at_most_##type);

#define DEFINE_INTEGER_COMPARISONS(bits)        \
  DEFINE_EQUALITY(u##bits, bits)                \
  EXPORT_EQUALITY("compare-", s##bits, u##bits) \
  DEFINE_ORDER(s##bits, bits)                   \
  DEFINE_ORDER(u##bits, bits)

DEFINE_INTEGER_COMPARISONS(8)
DEFINE_INTEGER_COMPARISONS(16)
DEFINE_INTEGER_COMPARISONS(32)
DEFINE_INTEGER_COMPARISONS(64)
DEFINE_EQUALITY(f32, 32)
DEFINE_EQUALITY(f64, 64)
DEFINE_ORDER(f32, 32)
DEFINE_ORDER(f64, 64)
EXPORT_EQUALITY("compare-", pred, u8)
JHLO_EXPORT("compare-lt.pred", less_u8);
JHLO_EXPORT("compare-le.pred", at_most_u8);

/* Floats are in total order as signed integers, once the negative ones have their other bits
 * flipped. */
#define DEFINE_TOTAL_ORDER(bits)                                                                \
  JHLO_INLINE s##bits rank##bits(s##bits x) { return x < 0 ? x ^ INT##bits##_MAX : x; }         \
  AUTOVECTOR_LOOP(total_less_s##bits, pred, s##bits, s##bits, 2, rank##bits(x) < rank##bits(y)) \
  AUTOVECTOR_LOOP(total_at_most_s##bits, pred, s##bits, s##bits, 2, rank##bits(x) <= rank##bits(y))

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
