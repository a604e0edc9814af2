/* Products as sums of outer products, with the columns in a vector's lanes: the general kernel.
 *
 * A block of the rhs stays in the second-level cache, as panels. Strips of the lhs pass over it one
 * after the other, each staying in the first-level cache for as long as that takes. */
#include "matmul/pack.h"
#include "matmul/product.h"
#include "matmul/tiles.h"

/* A block of the rhs: panels of full width, and at most one that is narrower. */
typedef struct rhs_block {
  panels whole;
  panels rest;
  int64_t rest_vectors;
} rhs_block;

/* The offsets of the current block. */
typedef struct tables {
  int64_t lhs_rows[JHLO_PRODUCT_MAX_BLOCK], lhs_depth[JHLO_PRODUCT_MAX_BLOCK];
  int64_t rhs_columns[JHLO_PRODUCT_MAX_BLOCK], rhs_depth[JHLO_PRODUCT_MAX_BLOCK];
  int64_t copied_depth[JHLO_PRODUCT_MAX_BLOCK];
  int16_t chosen[JHLO_PRODUCT_MAX_BLOCK];
} tables;

/* A line more than a panel needs, so that the panels' starts fall in different cache sets. */
JHLO_INLINE int64_t spaced(int64_t panel_bytes) { return panel_bytes + CACHE_LINE; }

/* Whether any of the rhs is copied: a last vector that is not full cannot be read in place. */
JHLO_INLINE bool copies_rhs(const jhlo_product* product, range columns) {
  return product->rhs_access == JHLO_READ_COPY ||
         (product->rhs_access == JHLO_READ_IN_PLACE &&
          length(columns) * product->element_bytes % VECTOR_BYTES != 0);
}

JHLO_INLINE rhs_block prepare_rhs(const share* own, const tables* at, const char* rhs, range depth,
                                  range columns) {
  const jhlo_product* product = own->product;
  const int64_t bytes = product->element_bytes;
  const int64_t width = length(columns) * bytes, rest = width % TILE_BYTES;
  char* copy = (char*)own->task->workspace;
  pack_source from = {rhs, at->rhs_columns, length(columns), at->rhs_depth, length(depth), bytes};
  panels whole = {.count = width / TILE_BYTES, .step = TILE_BYTES, .last_bytes = VECTOR_BYTES};
  if (product->rhs_access == JHLO_READ_COPY) {
    whole.data = copy += product->rhs_workspace;
    whole.panel_bytes = spaced(length(depth) * TILE_BYTES);
    pack_panels(copy, TILE_VECTORS, whole.panel_bytes, &from);
  } else if (product->rhs_access == JHLO_READ_PANELS) {
    whole.panel_bytes = product->depth.size * TILE_BYTES;
    whole.data =
        rhs + columns.start * bytes / TILE_BYTES * whole.panel_bytes + depth.start * TILE_BYTES;
  } else {
    whole.step = step_of(&product->depth, JHLO_RHS);
    whole.panel_bytes = TILE_BYTES;
    whole.data = rhs + depth.start * whole.step + columns.start * bytes;
  }
  rhs_block block = {whole, whole, jhlo_ceil_div(rest, VECTOR_BYTES)};
  if (rest == 0) return block;
  block.rest.data += whole.count * whole.panel_bytes;
  block.rest.count = 1;
  block.rest.column = whole.count * TILE_BYTES;
  block.rest.last_bytes = rest - (block.rest_vectors - 1) * VECTOR_BYTES;
  if (product->rhs_access == JHLO_READ_IN_PLACE && block.rest.last_bytes != VECTOR_BYTES) {
    from.width = bytes == 4 ? rest / 4 : rest / 8;
    from.across += length(columns) - from.width;
    block.rest.data = copy += product->rhs_workspace;
    block.rest.step = TILE_BYTES;
    pack_panels(copy, TILE_VECTORS, 0, &from);
  }
  return block;
}

/* The block of the rhs after this one. Past a task's last block comes the first of the next task,
 * which the same thread is likely to get. The rhs has one stride for each index, and one is
 * contiguous.
 */
static lookahead next_block(const share* own, const char* rhs, range depth, range columns) {
  const jhlo_product* product = own->product;

  if (depth.end < own->depth.end) {
    depth.start = depth.end;
  } else {
    depth.start = own->depth.start;
    columns = (range){columns.end, jhlo_min(columns.end + length(columns), product->columns.size)};
    if (length(columns) == 0) return (lookahead){0};
  }
  depth.end = jhlo_min(depth.start + product->depth.block, own->depth.end);
  int64_t down = step_of(&product->depth, JHLO_RHS), across = step_of(&product->columns, JHLO_RHS);
  bool by_rows = across == product->element_bytes;
  lookahead walk = {.line = (uintptr_t)(rhs + depth.start * down + columns.start * across),
                    .run_bytes = length(by_rows ? columns : depth) * product->element_bytes,
                    .stride = by_rows ? down : across,
                    .runs = length(by_rows ? depth : columns)};
  if (product->rhs_access == JHLO_READ_PANELS) {
    walk.stride = product->depth.size * TILE_BYTES;
    walk.line =
        (uintptr_t)(rhs + columns.start * product->element_bytes / TILE_BYTES * walk.stride +
                    depth.start * TILE_BYTES);
    walk.run_bytes = length(depth) * TILE_BYTES;
    walk.runs = jhlo_ceil_div(length(columns) * product->element_bytes, TILE_BYTES);
  }
  walk.run_end = walk.line + (uintptr_t)walk.run_bytes;
  return walk;
}

/* Copies rows of the lhs into panels one vector wide, and lists where each row went. */
static const char* copy_lhs(const share* own, tables* at, const char* lhs, int64_t rows,
                            int64_t depth) {
  const jhlo_product* product = own->product;
  char* copy = (char*)own->task->workspace + product->lhs_workspace;
  const int64_t panel_bytes = spaced(depth * VECTOR_BYTES), bytes = product->element_bytes;
  pack_source from = {lhs, at->lhs_rows, rows, at->lhs_depth, depth, bytes};
  pack_panels(copy, 1, panel_bytes, &from);
  for (int64_t r = 0; r < rows; r++) {
    at->lhs_rows[r] = r * bytes / VECTOR_BYTES * panel_bytes + r * bytes % VECTOR_BYTES;
  }
  return copy;
}

JHLO_INLINE bool has_contiguous_groups(const jhlo_product* product, range depth) {
  const jhlo_product_index* index = &product->depth;
  return step_of(index, JHLO_LHS) == product->element_bytes &&
         (index->axis_count == 1 || (index->axes[0].size % GROUP == 0 && depth.start % GROUP == 0));
}

/* `chosen` numbers the rows to multiply, or is NULL for all. */
JHLO_INLINE void multiply_rows(strip_functions strips, strip* next, const char* lhs,
                               const int64_t* offsets, const int16_t* chosen, int64_t rows,
                               const rhs_block* rhs, char* result, int64_t row_bytes) {
  for (int64_t done = 0, count; done < rows; done += count) {
    count = strip_rows(rows - done);
    for (int64_t r = 0; r < count; r++) {
      const int64_t row = chosen ? chosen[done + r] : done + r;
      next->rows[r] = lhs + offsets[row];
      next->results[r] = row * row_bytes;
    }
    if (rhs->whole.count) strips[count - 1][TILE_VECTORS - 1](next, &rhs->whole, result);
    if (rhs->rest_vectors) strips[count - 1][rhs->rest_vectors - 1](next, &rhs->rest, result);
  }
}

/* Whether the floats are all finite, so that zero times any of them is zero. */
JHLO_INLINE bool is_finite(const panels* of, int64_t vectors, int64_t depth, int64_t bytes) {
  const vu32 exponent = bytes == 4 ? vu32_splat(0x7f800000) : (vu32)vu64_splat(0x7ffULL << 52);
  vu32 most[TILE_VECTORS] = {{0}};
  for (int64_t panel = 0; panel < of->count; panel++) {
    const char* row = of->data + panel * of->panel_bytes;
    for (int64_t k = 0; k < depth; k++, row += of->step) {
      UNROLLED for (int v = 0; v < TILE_VECTORS; v++) {
        if (v < vectors) most[v] = vu32_max(most[v], vu32_load(row + v * VECTOR_BYTES) & exponent);
      }
    }
  }
  UNROLLED for (int v = 1; v < TILE_VECTORS; v++) most[0] = vu32_max(most[0], most[v]);
  return vu32_reduce_max(most[0]) != vu32_reduce_max(exponent);
}

static bool is_block_finite(const rhs_block* rhs, const strip* next, int64_t bytes) {
  return is_finite(&rhs->whole, TILE_VECTORS, next->depth, bytes) &&
         (!rhs->rest_vectors || is_finite(&rhs->rest, rhs->rest_vectors, next->depth, bytes));
}

/* Lists the rows whose part of this block of the depth is not padding, and counts them. */
JHLO_INLINE int64_t choose_rows(const jhlo_product* product, tables* at, int64_t rows) {
  const uint64_t pixel = (uint64_t)product->pixel_bytes;
  int64_t count = 0;
  for (int64_t r = 0; r < rows; r++) {
    at->chosen[count] = (int16_t)r;
    count += !product->zero_pixels[(uint64_t)(at->lhs_rows[r] + at->lhs_depth[0]) / pixel];
  }
  return count;
}

void multiply_outer(const share* own, strip_functions strips, bool finishes) {
  const jhlo_product* product = own->product;
  const finish last_steps =
      finish_of(finishes ? product->epilogue : NULL, own->task->buffers + JHLO_RESULT + 1);
  const bool copies_lhs = product->lhs_access == JHLO_READ_COPY;
  tables at;
  strip next;
  next.along = copies_lhs ? at.copied_depth : at.lhs_depth;
  next.ahead = (lookahead){0};
  next.haste = product->read_ahead - 1;
  next.prefetch_bytes = product->prefetch_bytes;
  if (copies_lhs) {
    for (int64_t k = 0; k < product->depth.block; k++) at.copied_depth[k] = k * VECTOR_BYTES;
  }
  const bool same_rows = !copies_lhs && length(own->rows) <= product->rows.block;
  if (same_rows) list_offsets(at.lhs_rows, &product->rows, JHLO_LHS, own->rows);

  FOR_BLOCKS(columns, own->columns, product->columns.block) {
    const bool copies = copies_rhs(product, columns);
    if (copies) list_offsets(at.rhs_columns, &product->columns, JHLO_RHS, columns);
    FOR_BLOCKS(depth, own->depth, product->depth.block) {
      list_offsets(at.lhs_depth, &product->depth, JHLO_LHS, depth);
      if (copies) list_offsets(at.rhs_depth, &product->depth, JHLO_RHS, depth);
      next.depth = length(depth);
      next.contiguous = !copies_lhs && has_contiguous_groups(product, depth);
      next.accumulate = accumulates(own, depth);
      const bool last = depth.end == own->depth.end;
      next.finish = last ? last_steps : (finish){0};
      for (int64_t b = own->batch.start; b < own->batch.end; b++) {
        const place batch = locate(&product->batch, b);
        const char* matrix = own->rhs + batch.in[JHLO_RHS];
        const rhs_block rhs = prepare_rhs(own, &at, matrix, depth, columns);
        if (product->read_ahead) next.ahead = next_block(own, matrix, depth, columns);
        /* Rows of zeros are left out where the block adds to the result, and they would add 0. */
        bool skips = product->zero_pixels && !copies_lhs && next.accumulate && !next.finish.first;
        bool checked = false;
        FOR_BLOCKS(rows, own->rows, product->rows.block) {
          if (!same_rows) list_offsets(at.lhs_rows, &product->rows, JHLO_LHS, rows);
          const char* lhs = own->lhs + batch.in[JHLO_LHS];
          if (copies_lhs) lhs = copy_lhs(own, &at, lhs, length(rows), length(depth));
          char* result = result_at(own, batch, rows.start, columns.start);
          if (next.finish.first) {
            next.first_column = (result - own->result) % product->row_bytes;
            next.first_row = result - own->result - next.first_column;
          }
          int64_t count = skips ? choose_rows(product, &at, length(rows)) : length(rows);
          if (count < length(rows) && !checked) {
            checked = true;
            skips = is_block_finite(&rhs, &next, product->element_bytes);
            count = skips ? count : length(rows);
          }
          multiply_rows(strips, &next, lhs, at.lhs_rows, skips ? at.chosen : NULL, count, &rhs,
                        result, product->row_bytes);
          if (last && !next.finish.first)
            run_epilogue_on(own, result, length(rows), length(columns));
        }
      }
    }
  }
}
