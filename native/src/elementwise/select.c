/* Select, for the real types. */
#include "elementwise/element_loop.h"

/* Without a branch, which would be mispredicted. */
#define SELECTED(type) z ^ ((y ^ z) & -(type)x)

AUTOVECTOR_LOOP(select8, u8, pred, u8, 3, SELECTED(u8))
AUTOVECTOR_LOOP(select16, u16, pred, u16, 3, SELECTED(u16))

#define WIDE_SELECT(bits)                                                                    \
  DEFINE_ELEMENT_FUNCTION(selected##bits, u##bits, pred, u##bits, SELECTED(u##bits))         \
  static void select##bits(LOOP_PARAMETERS) {                                                \
    const int64_t lanes = LANES_OF(vf##bits);                                                \
    const pred* choices = a;                                                                 \
    int64_t i = 0;                                                                           \
    if (n >= BLOCK_VECTORS * lanes) {                                                        \
      const vs##bits first_choice = vs##bits##_splat(*choices);                              \
      const vf##bits first_b = SPLAT_FIRST(vf##bits, b), first_c = SPLAT_FIRST(vf##bits, c); \
      for (; i + BLOCK_VECTORS * lanes <= n; i += BLOCK_VECTORS * lanes) {                   \
        vs##bits x[BLOCK_VECTORS];                                                           \
        vf##bits y[BLOCK_VECTORS], z[BLOCK_VECTORS];                                         \
        if (scalars & 1) {                                                                   \
          EACH_VECTOR x[k] = first_choice;                                                   \
        } else {                                                                             \
          EACH_VECTOR x[k] = (vs##bits)vu##bits##_load_u8(choices + i + k * lanes);          \
        }                                                                                    \
        LOAD_OPERAND_BLOCK(vf##bits, y, b, scalars & 2, i * (bits / 8))                      \
        LOAD_OPERAND_BLOCK(vf##bits, z, c, scalars & 4, i * (bits / 8))                      \
        EACH_VECTOR vf##bits##_store((f##bits*)out + i + k * lanes,                          \
                                     vf##bits##_select(-x[k], y[k], z[k]));                  \
      }                                                                                      \
    }                                                                                        \
    REMAINING_ELEMENTS(selected##bits, u##bits, pred, u##bits, 3)                            \
  }

WIDE_SELECT(32)
WIDE_SELECT(64)

JHLO_EXPORT("select.pred", select8);
JHLO_EXPORT("select.s8", select8);
JHLO_EXPORT("select.u8", select8);
JHLO_EXPORT("select.s16", select16);
JHLO_EXPORT("select.u16", select16);
JHLO_EXPORT("select.f16", select16);
JHLO_EXPORT("select.bf16", select16);
JHLO_EXPORT("select.s32", select32);
JHLO_EXPORT("select.u32", select32);
JHLO_EXPORT("select.f32", select32);
JHLO_EXPORT("select.s64", select64);
JHLO_EXPORT("select.u64", select64);
JHLO_EXPORT("select.f64", select64);
