#include "matmul/product.h"
#include "simd/simd.h"

JHLO_INLINE void list_run(int64_t* offsets, int64_t first, int64_t step, int64_t count) {
  int64_t i = 0;
  if (count >= 4 * F64_LANES) {
    vs64 next = first + vs64_iota() * step;
    for (; i + F64_LANES <= count; i += F64_LANES, next += F64_LANES * step) {
      vs64_store(offsets + i, next);
    }
  }
  for (; i < count; i++) offsets[i] = first + i * step;
}

void list_offsets(int64_t* offsets, const jhlo_product_index* index, int array, range values) {
  const jhlo_product_axis* axes = index->axes;
  int64_t step = axes[0].strides[array];
  if (index->axis_count == 1) {
    list_run(offsets, values.start * step, step, length(values));
    return;
  }
  /* The two innermost digits are counted, so that short runs do not each pay for divisions. */
  int64_t value = values.start;
  while (value < values.end) {
    int64_t inner = value % axes[0].size;
    int64_t run_start = locate(index, value - inner).in[array];
    for (int64_t outer = value / axes[0].size % axes[1].size;
         outer < axes[1].size && value < values.end; outer++) {
      int64_t count = jhlo_min(axes[0].size - inner, values.end - value);
      list_run(offsets + (value - values.start), run_start + inner * step, step, count);
      value += count;
      inner = 0;
      run_start += axes[1].strides[array];
    }
  }
}
