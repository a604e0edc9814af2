/* The instructions of tile programs: one vector loop for each operation and type. */
#ifndef JHLO_ELEMENTWISE_LOOP_H
#define JHLO_ELEMENTWISE_LOOP_H

#include "core/kernel.h"

/* out[i] = f(a[i], b[i], c[i]) for i below n, where n is at least 1.
 *
 * Bit 0, 1 or 2 of `scalars` says that a, b or c is a single element, which stands for all n. At
 * least one operand is not. Operands that the operation does not have are not looked at. `out` may
 * be the very address of an operand whose elements have its size, and overlaps in no other way.
 * Nothing is read or written past n elements, and no result depends on i or on `scalars`.
 *
 * Exported as "OPERATION.TYPE", with the operands' type as HLO spells it: "add.f32". */
typedef void (*jhlo_loop)(void* out, const void* a, const void* b, const void* c, int64_t n,
                          unsigned scalars);

/* out[r] = the combination of *initial and the `columns` elements of row r, in an order that
 * depends on `columns` alone. The rows lie one after the other. *initial may be combined in any
 * number of times. Exported as "reduce-OPERATION.TYPE": "reduce-maximum.f32". */
typedef void (*jhlo_reduce_loop)(void* out, const void* in, const void* initial, int64_t rows,
                                 int64_t columns);

#endif
