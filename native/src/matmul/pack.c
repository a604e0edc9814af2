/* Elements of any type move as the bits of f32 vectors. */
#include "matmul/pack.h"

#include "matmul/evens.h"
#include "matmul/product.h"
#include "matmul/tiles.h"

/* How many of the offsets, from the first on, lie `step` apart. */
JHLO_INLINE int64_t run_length(const int64_t* offsets, int64_t count, int64_t step) {
  int64_t run = 1;
  while (run < count && offsets[run] - offsets[run - 1] == step) run++;
  return run;
}

/* Whole panels whose elements are all contiguous, read in the order in which they lie. */
JHLO_INLINE void copy_panels(char* to, int vectors, int64_t panel_bytes, int64_t panels,
                             const char* data, const int64_t* along, int64_t depth) {
  enum { TOGETHER = 4 };
  const int64_t step = vectors * VECTOR_BYTES;
  int64_t k = 0;
  for (; k + TOGETHER <= depth; k += TOGETHER) {
    const char* rows[TOGETHER];
    UNROLLED for (int i = 0; i < TOGETHER; i++) rows[i] = data + along[k + i];
    char* next = to + k * step;
    for (int64_t at = 0; at < panels * step; at += step, next += panel_bytes) {
      UNROLLED for (int i = 0; i < TOGETHER; i++) {
        UNROLLED for (int v = 0; v < vectors; v++) {
          vf32_store(next + i * step + v * VECTOR_BYTES,
                     vf32_load(rows[i] + at + v * VECTOR_BYTES));
        }
      }
    }
  }
  for (; k < depth; k++) {
    for (int64_t panel = 0; panel < panels; panel++) {
      memcpy(to + panel * panel_bytes + k * step, data + along[k] + panel * step, (size_t)step);
    }
  }
}

/* The functions below fill one vector for each k, `step` bytes apart, from `width` elements. */

/* Two contiguous pieces, as where a vector of patches runs from one line of an image into the next.
 * Both loads stay between the first element and the last. */
JHLO_INLINE void join_pieces(char* to, int64_t step, const pack_source* from, int64_t first,
                             int64_t first_bytes, int64_t end) {
  vs32 in_first = vs32_iota() < (int32_t)(first_bytes / 4);
  const char* data = from->data;
  const int64_t* along = from->along;
  for (int64_t k = 0, depth = from->depth; k < depth; k++) {
    const char* row = data + along[k];
    vf32_store(to + k * step,
               vf32_select(in_first, vf32_load(row + first), vf32_load(row + end - VECTOR_BYTES)));
  }
}

/* Every second element, as a convolution of stride 2 reads. */
JHLO_INLINE void take_evens(int64_t bytes, char* to, int64_t step, const pack_source* from,
                            int64_t first) {
  const char* data = from->data + first;
  const int64_t* along = from->along;
  for (int64_t k = 0, depth = from->depth; k < depth; k++) {
    vf32_store(to + k * step, load_evens(bytes, data + along[k]));
  }
}

JHLO_INLINE void gather(int64_t bytes, char* to, const char* data, const int64_t* across,
                        int64_t width) {
  if (width == VECTOR_BYTES / bytes) {
    UNROLLED for (int i = 0; i < VECTOR_BYTES / bytes; i++) {
      memcpy(to + i * bytes, data + across[i], (size_t)bytes);
    }
    return;
  }
  vf32_store(to, vf32_zero());
  for (int64_t i = 0; i < width; i++) memcpy(to + i * bytes, data + across[i], (size_t)bytes);
}

JHLO_INLINE void transpose(int64_t bytes, vf32* rows) {
  if (bytes == 4) {
    vf32_transpose(rows);
    return;
  }
  vf64 wide[F64_LANES];
  UNROLLED for (int i = 0; i < F64_LANES; i++) wide[i] = (vf64)rows[i];
  vf64_transpose(wide);
  UNROLLED for (int i = 0; i < F64_LANES; i++) rows[i] = (vf32)wide[i];
}

/* Transposes where the source is contiguous along k, and gathers where it is not. */
JHLO_INLINE void transpose_runs(int64_t bytes, char* to, int64_t step, const pack_source* from,
                                const int64_t* across, int64_t width) {
  const int lanes = (int)(VECTOR_BYTES / bytes);
  const int64_t depth = from->depth;
  vf32 rows[F32_LANES];
  for (int64_t k = 0; k < depth;) {
    int64_t end = k + run_length(from->along + k, depth - k, bytes);
    const char* data = from->data + from->along[k];
    if (width == lanes && end - k >= lanes) {
      /* The last square overlaps the one before it. */
      for (int64_t next = k; next < end; next += lanes) {
        int64_t at = jhlo_min(next, end - lanes);
        UNROLLED for (int i = 0; i < lanes; i++) {
          rows[i] = vf32_load(data + (at - k) * bytes + across[i]);
        }
        transpose(bytes, rows);
        UNROLLED for (int i = 0; i < lanes; i++) vf32_store(to + (at + i) * step, rows[i]);
      }
      k = end;
    }
    for (; end - k > 2; data += VECTOR_BYTES) {
      int64_t count = jhlo_min(end - k, lanes);
      UNROLLED for (int i = 0; i < lanes; i++) {
        rows[i] =
            i < width ? vf32_load_partial(data + across[i], count * (bytes / 4)) : vf32_zero();
      }
      transpose(bytes, rows);
      UNROLLED for (int i = 0; i < lanes; i++) {
        if (i < count) vf32_store(to + (k + i) * step, rows[i]);
      }
      k += count;
      if (k == end) break;
    }
    for (; k < end; k++) gather(bytes, to + k * step, from->data + from->along[k], across, width);
  }
}

JHLO_INLINE void pack_vectors(int64_t bytes, char* to, int64_t step, const pack_source* from,
                              const int64_t* across, int64_t width) {
  const bool full = width * bytes == VECTOR_BYTES;
  const int64_t run = run_length(across, width, bytes);
  if (run == width) {
    const char* data = from->data + across[0];
    const int64_t* along = from->along;
    const int64_t depth = from->depth;
    if (full) {
      for (int64_t k = 0; k < depth; k++) vf32_store(to + k * step, vf32_load(data + along[k]));
    } else {
      for (int64_t k = 0; k < depth; k++) {
        vf32_store(to + k * step, vf32_load_partial(data + along[k], width * (bytes / 4)));
      }
    }
  } else if (full && across[run] > across[run - 1] &&
             run + run_length(across + run, width - run, bytes) == width) {
    join_pieces(to, step, from, across[0], run * bytes, across[width - 1] + bytes);
  } else if (full && run_length(across, width, 2 * bytes) == width) {
    take_evens(bytes, to, step, from, across[0]);
  } else {
    transpose_runs(bytes, to, step, from, across, width);
  }
}

JHLO_INLINE void pack_elements(int64_t bytes, char* to, int vectors, int64_t panel_bytes,
                               const pack_source* from) {
  const int64_t lanes = VECTOR_BYTES / bytes;
  int64_t i = 0;
  if (from->width >= vectors * lanes) {
    int64_t panels = run_length(from->across, from->width, bytes) / (vectors * lanes);
    const char* data = from->data + from->across[0];
    if (panels > 0 && vectors == 1) {
      copy_panels(to, 1, panel_bytes, panels, data, from->along, from->depth);
    } else if (panels > 0) {
      copy_panels(to, TILE_VECTORS, panel_bytes, panels, data, from->along, from->depth);
    }
    i = panels * vectors * lanes;
    to += panels * panel_bytes;
  }
  for (; i < from->width; to += panel_bytes) {
    for (int v = 0; v < vectors && i < from->width; v++, i += lanes) {
      pack_vectors(bytes, to + v * VECTOR_BYTES, vectors * VECTOR_BYTES, from, from->across + i,
                   jhlo_min(lanes, from->width - i));
    }
  }
}

void pack_panels(char* to, int vectors, int64_t panel_bytes, const pack_source* from) {
  if (from->element_bytes == 4) {
    pack_elements(4, to, vectors, panel_bytes, from);
  } else {
    pack_elements(8, to, vectors, panel_bytes, from);
  }
}

/* Makes the panels of a whole rhs, each as deep as the product. The rows are not looked at, and the
 * batch's strides in the result say where each matrix's panels go. */
static int32_t pack(const jhlo_task* task) {
  const share own = share_of(task);
  const jhlo_product* product = own.product;
  const int64_t panel_bytes = product->depth.size * TILE_BYTES;
  int64_t across[JHLO_PRODUCT_MAX_BLOCK], along[JHLO_PRODUCT_MAX_BLOCK];
  FOR_BLOCKS(columns, own.columns, product->columns.block) {
    list_offsets(across, &product->columns, JHLO_RHS, columns);
    char* panels = own.result + columns.start * product->element_bytes / TILE_BYTES * panel_bytes;
    FOR_BLOCKS(depth, own.depth, product->depth.block) {
      list_offsets(along, &product->depth, JHLO_RHS, depth);
      for (int64_t b = own.batch.start; b < own.batch.end; b++) {
        place batch = locate(&product->batch, b);
        char* to = panels + batch.in[JHLO_RESULT] + depth.start * TILE_BYTES;
        /* Nothing reads the vectors that the last panel lacks, but a constant has no loose bits. */
        int64_t whole = length(columns) * product->element_bytes / TILE_BYTES;
        if (whole * TILE_BYTES < length(columns) * product->element_bytes) {
          memset(to + whole * panel_bytes, 0, (size_t)(length(depth) * TILE_BYTES));
        }
        pack_source from = {
            own.rhs + batch.in[JHLO_RHS], across, length(columns), along, length(depth),
            product->element_bytes};
        pack_panels(to, TILE_VECTORS, panel_bytes, &from);
      }
    }
  }
  return JHLO_OK;
}
JHLO_EXPORT("product.pack", pack);
