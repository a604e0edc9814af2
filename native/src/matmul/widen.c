/* Products with a matrix of a narrower type, such as weights in bf16. Each block of it is converted
 * in cache, and multiplied as a product of its own, so memory holds and moves only the narrow form.
 *
 * The matrix is the operand that has the columns. Its columns and its depth have one digit each,
 * and one of the two is contiguous. */
#include "elementwise/loop.h"
#include "matmul/product.h"
#include "matmul/tiles.h"

/* The processor prefetches longer runs well enough by itself. */
enum { SHORT_RUN_BYTES = 1024, RUNS_AHEAD = 16 };

static void convert_runs(const jhlo_product* product, char* to, const char* from, int64_t runs,
                         int64_t run, int64_t stride) {
  if (stride == run * product->narrow_bytes) {
    run *= runs;
    runs = 1;
  }
  const int64_t run_bytes = run * product->narrow_bytes;
  for (int64_t i = 0; i < runs; i++) {
    if (runs > 1 && run_bytes <= SHORT_RUN_BYTES)
      prefetch_at(from, (i + runs) * stride, (int)run_bytes);
    ((jhlo_loop)product->widen)(to + i * run * product->element_bytes, from + i * stride, NULL,
                                NULL, run, 0);
  }
}

/* The same into the panels of the outer-product kernel, from runs along the columns. */
static void convert_to_panels(const jhlo_product* product, char* to, const char* from, int64_t runs,
                              int64_t run, int64_t stride) {
  const int64_t panel = TILE_BYTES / product->element_bytes, narrow = product->narrow_bytes;
  const jhlo_loop widen = (jhlo_loop)product->widen;
  for (int64_t k = 0; k < runs; k++, from += stride, to += TILE_BYTES) {
    prefetch_at(from, RUNS_AHEAD * stride, (int)(run * narrow));
    char* row = to;
    for (int64_t done = 0; done < run; done += panel, row += runs * TILE_BYTES) {
      /* The kernel reads the whole of a last vector. */
      if (run - done < panel) memset(row, 0, TILE_BYTES);
      widen(row, from + done * narrow, NULL, NULL, jhlo_min(panel, run - done), 0);
    }
  }
}

void multiply_widened(const share* own, share_function multiply) {
  const jhlo_product* whole = own->product;
  const int narrow = whole->weights_array, other = narrow == JHLO_LHS ? JHLO_RHS : JHLO_LHS;
  const int64_t bytes = whole->element_bytes;
  const int64_t down = step_of(&whole->depth, narrow), across = step_of(&whole->columns, narrow);
  const bool by_rows = across == whole->narrow_bytes;
  char* copy = (char*)own->task->workspace + whole->widened_workspace;

  jhlo_product_axis depth_axis = whole->depth.axes[0], column_axis = whole->columns.axes[0];
  jhlo_product block = *whole;
  block.depth.axes = &depth_axis;
  block.columns.axes = &column_axis;
  block.epilogue = NULL;
  block.prefetch_bytes = 0;
  share part = {.task = own->task, .product = &block, .batch = {0, 1}, .rows = own->rows};

  for (int64_t b = own->batch.start; b < own->batch.end; b++) {
    const place batch = locate(&whole->batch, b);
    const char* matrix = (narrow == JHLO_LHS ? own->lhs : own->rhs) + batch.in[narrow];
    const char* partner = (narrow == JHLO_LHS ? own->rhs : own->lhs) + batch.in[other];
    FOR_BLOCKS(columns, own->columns, whole->columns.block) {
      part.columns = (range){0, length(columns)};
      part.result = result_at(own, batch, 0, columns.start);
      FOR_BLOCKS(depth, own->depth, whole->depth.block) {
        const int64_t run = length(by_rows ? columns : depth);
        (whole->rhs_access == JHLO_READ_PANELS ? convert_to_panels : convert_runs)(
            whole, copy, matrix + depth.start * down + columns.start * across,
            length(by_rows ? depth : columns), run, by_rows ? down : across);
        depth_axis.strides[narrow] = by_rows ? run * bytes : bytes;
        column_axis.strides[narrow] = by_rows ? bytes : run * bytes;
        const char* moved = partner + depth.start * step_of(&whole->depth, other);
        part.lhs = narrow == JHLO_LHS ? copy : moved;
        part.rhs = narrow == JHLO_LHS ? moved : copy;
        block.depth.size = length(depth);
        part.depth = (range){0, length(depth)};
        part.continues = depth.start > own->depth.start;
        multiply(&part);
      }
      run_epilogue_on(own, result_at(own, batch, own->rows.start, columns.start), length(own->rows),
                      length(columns));
    }
  }
}
