/* The links that make and use preds. A chain holds a pred as 0 or 1 in a whole lane, and the name
 * of such a type says the lane's bits: "not.pred32". */
#include "elementwise/link.h"
#include "elementwise/vector_loop.h"

#define PRED_LINKS(loop, name, T, family, ...)          \
  DEFINE_VECTOR_FUNCTION(name##_vector, T, __VA_ARGS__) \
  DEFINE_LINKS_##family(name, T) EXPORT_LINKS_##family(loop, name)

#define RELATION(operation, name, type, family, relation)                    \
  PRED_LINKS("compare-" operation "." #type, name##_##type, v##type, family, \
             (v##type)((x relation y)&1))

#define EQUALITY(type) \
  RELATION("eq", equal, type, SYMMETRIC, ==) RELATION("ne", unequal, type, SYMMETRIC, !=)
#define ORDER(type) RELATION("lt", less, type, BINARY, <) RELATION("le", at_most, type, BINARY, <=)

#define DEFINE_WIDTH(bits)                                         \
  EQUALITY(u##bits)                                                \
  EXPORT_LINKS_SYMMETRIC("compare-eq.s" #bits, equal_u##bits)      \
  EXPORT_LINKS_SYMMETRIC("compare-ne.s" #bits, unequal_u##bits)    \
  ORDER(s##bits)                                                   \
  ORDER(u##bits)                                                   \
  PRED_LINKS("not.pred" #bits, not_##bits, vu##bits, UNARY, x ^ 1) \
  PRED_LINKS("select.u" #bits, select_##bits, vu##bits, TERNARY,   \
             vu##bits##_select((vs##bits)(-x), y, z))              \
  EXPORT_LINKS_TERNARY("select.s" #bits, select_##bits)            \
  EXPORT_LINK("convert.pred" #bits ".s" #bits, h, unchanged)       \
  EXPORT_LINK("convert.pred" #bits ".u" #bits, h, unchanged)

#define DEFINE_FLOAT(bits)                                                             \
  EQUALITY(f##bits)                                                                    \
  ORDER(f##bits)                                                                       \
  EXPORT_LINKS_TERNARY("select.f" #bits, select_##bits)                                \
  PRED_LINKS("is-finite.f" #bits, is_finite_##bits, vf##bits, UNARY,                   \
             (vf##bits)((vf##bits##_abs(x) < vf##bits##_splat(__builtin_inff())) & 1)) \
  PRED_LINKS("convert.pred" #bits ".f" #bits, pred_as_f##bits, vu##bits, UNARY,        \
             -x&(vu##bits)vf##bits##_splat(1))

LINK(unchanged, (void)0)

DEFINE_WIDTH(8)
DEFINE_WIDTH(16)
DEFINE_WIDTH(32)
DEFINE_WIDTH(64)
DEFINE_FLOAT(32)
DEFINE_FLOAT(64)
