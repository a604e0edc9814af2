/* Lets another kernel run a fusion on part of its result, while that is still in cache. */
#ifndef JHLO_FUSION_FUSION_H
#define JHLO_FUSION_FUSION_H

#include "core/kernel.h"
#include "jhlo/kernels/fusion.h"

/* Runs the fusion on `rows` by `columns` elements of its index space, from (row, column). A call
 * costs some tens of nanoseconds and each row of a narrow block a few more, so blocks should have
 * thousands of elements and be as wide as possible. */
#define jhlo_fusion_block JHLO_VARIANT(jhlo_fusion_block)
void jhlo_fusion_block(const jhlo_fusion* fusion, void* const* buffers, void* workspace,
                       int64_t row, int64_t rows, int64_t column, int64_t columns);

#endif
