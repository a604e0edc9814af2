/* Products in which each lane of a vector has a sum of its own, and nothing is packed: depthwise
 * convolutions and their gradients, filters of one channel, and a vector times a matrix.
 *
 * There is no batch. Rows and columns may both move in both operands; the columns have one digit.
 */
#include "matmul/number.h"
#include "matmul/product.h"

/* How the columns lie in the lhs and in the rhs. */
typedef enum spacing {
  BOTH_CONTIGUOUS,
  LHS_CONTIGUOUS, /* And the rhs is the same for all. */
  LHS_ALTERNATE,  /* Likewise, with every second element of the lhs. */
  ANY_SPACING
} spacing;

typedef struct block {
  int64_t lhs_rows[JHLO_PRODUCT_MAX_BLOCK], rhs_rows[JHLO_PRODUCT_MAX_BLOCK];
  int64_t lhs_depth[JHLO_PRODUCT_MAX_BLOCK], rhs_depth[JHLO_PRODUCT_MAX_BLOCK];
  int64_t rows, depth, row_bytes;
  int64_t width;              /* In bytes of the result. */
  int64_t lhs_step, rhs_step; /* From one column to the next. */
  bool accumulate;
} block;

/* Lanes past `bytes` repeat the last element. */
JHLO_INLINE vector gather(number type, const char* from, int64_t step, int64_t bytes) {
  const int64_t last = bytes / bytes_of(type) - 1;
  if (bytes_of(type) == 4) {
    vu32 lanes = vu32_zero();
    UNROLLED for (int i = 0; i < F32_LANES; i++) {
      lanes[i] = *(const uint32_t*)(from + jhlo_min(i, last) * step);
    }
    return (vector)lanes;
  }
  vu64 lanes = vu64_zero();
  UNROLLED for (int i = 0; i < F64_LANES; i++) {
    lanes[i] = *(const uint64_t*)(from + jhlo_min(i, last) * step);
  }
  return (vector)lanes;
}

JHLO_INLINE vector load_some_evens(number type, const char* from, int64_t bytes) {
  const int64_t span = 2 * bytes - bytes_of(type);
  vector low = vector_load_part(from, jhlo_min(span, VECTOR_BYTES));
  vector high = span > VECTOR_BYTES ? vector_load_part(from + VECTOR_BYTES, span - VECTOR_BYTES)
                                    : vector_zero();
  return bytes_of(type) == 4 ? vf32_evens(low, high) : (vector)vf64_evens((vf64)low, (vf64)high);
}

/* Sums `vectors` vectors of one row. Unless `whole`, the last has only `last_bytes`. */
JHLO_INLINE void multiply_tile(number type, spacing spaced, int vectors, bool whole,
                               const block* work, const char* lhs, const char* rhs, char* result,
                               int64_t last_bytes) {
  vector sums[8];
  UNROLLED for (int v = 0; v < vectors; v++) sums[v] = vector_zero();
  for (int64_t k = 0; k < work->depth; k++) {
    const char *left = lhs + work->lhs_depth[k], *right = rhs + work->rhs_depth[k];
    UNROLLED for (int v = 0; v < vectors; v++) {
      const bool full = whole || v < vectors - 1;
      const int64_t at = v * VECTOR_BYTES;
      vector a, b;
      if (spaced == ANY_SPACING) {
        a = gather(type, left, work->lhs_step, full ? VECTOR_BYTES : last_bytes);
        b = work->rhs_step == 0
                ? broadcast(type, right)
                : gather(type, right, work->rhs_step, full ? VECTOR_BYTES : last_bytes);
      } else if (spaced == LHS_ALTERNATE) {
        a = full ? load_evens(bytes_of(type), left + 2 * at)
                 : load_some_evens(type, left + 2 * at, last_bytes);
        b = broadcast(type, right);
      } else {
        a = full ? vector_load(left + at) : vector_load_part(left + at, last_bytes);
        b = spaced == LHS_CONTIGUOUS ? broadcast(type, right)
            : full                   ? vector_load(right + at)
                                     : vector_load_part(right + at, last_bytes);
      }
      sums[v] = multiply_add(type, a, b, sums[v]);
    }
  }
  UNROLLED for (int v = 0; v < vectors; v++) {
    store_lanes(type, result + v * VECTOR_BYTES, sums[v],
                whole || v < vectors - 1 ? VECTOR_BYTES : last_bytes, work->accumulate);
  }
}

JHLO_INLINE void multiply_rows(number type, spacing spaced, const block* work, const char* lhs,
                               const char* rhs, char* result) {
  const int64_t lanes = VECTOR_BYTES / bytes_of(type);
  const int64_t lhs_stride = lanes * work->lhs_step, rhs_stride = lanes * work->rhs_step;
  const int64_t whole = work->width / VECTOR_BYTES, rest = work->width % VECTOR_BYTES;
  for (int64_t row = 0; row < work->rows; row++) {
    const char *left = lhs + work->lhs_rows[row], *right = rhs + work->rhs_rows[row];
    char* to = result + row * work->row_bytes;
    int64_t v = 0;
#define TILE(vectors, full)                                                                       \
  multiply_tile(type, spaced, vectors, full, work, left + v * lhs_stride, right + v * rhs_stride, \
                to + v * VECTOR_BYTES, rest),                                                     \
      v += vectors
    if (spaced == BOTH_CONTIGUOUS || spaced == LHS_CONTIGUOUS) {
      while (whole - v >= 8) TILE(8, true);
    }
    if (spaced != ANY_SPACING) {
      while (whole - v >= 4) TILE(4, true);
      if (whole - v == 3 && rest) TILE(4, false);
      if (whole - v >= 2) TILE(2, true);
      if (whole - v == 1 && rest) TILE(2, false);
    }
    while (v < whole) TILE(1, true);
    if (v == whole && rest) TILE(1, false);
#undef TILE
  }
}

typedef void (*block_function)(const block* work, const char* lhs, const char* rhs, char* result);

static spacing spacing_of(int64_t lhs_step, int64_t rhs_step, int64_t bytes) {
  if (lhs_step == bytes && rhs_step == bytes) return BOTH_CONTIGUOUS;
  if (lhs_step == bytes && rhs_step == 0) return LHS_CONTIGUOUS;
  return lhs_step == 2 * bytes && rhs_step == 0 ? LHS_ALTERNATE : ANY_SPACING;
}

static void multiply(const share* own, const block_function functions[]) {
  const jhlo_product* product = own->product;
  block work;
  work.row_bytes = product->row_bytes;
  work.lhs_step = step_of(&product->columns, JHLO_LHS);
  work.rhs_step = step_of(&product->columns, JHLO_RHS);
  const block_function function =
      functions[spacing_of(work.lhs_step, work.rhs_step, product->element_bytes)];
  FOR_BLOCKS(rows, own->rows, product->rows.block) {
    list_offsets(work.lhs_rows, &product->rows, JHLO_LHS, rows);
    list_offsets(work.rhs_rows, &product->rows, JHLO_RHS, rows);
    work.rows = length(rows);
    FOR_BLOCKS(columns, own->columns, product->columns.block) {
      work.width = length(columns) * product->element_bytes;
      char* result = result_at(own, (place){{0, 0, 0}}, rows.start, columns.start);
      FOR_BLOCKS(depth, own->depth, product->depth.block) {
        list_offsets(work.lhs_depth, &product->depth, JHLO_LHS, depth);
        list_offsets(work.rhs_depth, &product->depth, JHLO_RHS, depth);
        work.depth = length(depth);
        work.accumulate = accumulates(own, depth);
        function(&work, own->lhs + columns.start * work.lhs_step,
                 own->rhs + columns.start * work.rhs_step, result);
      }
      finish_block(own, result, length(rows), length(columns));
    }
  }
}

#define DEFINE_BLOCK(type, spaced)                                                                 \
  static void spaced##_##type(const block* work, const char* lhs, const char* rhs, char* result) { \
    multiply_rows(NUMBER_##type, spaced, work, lhs, rhs, result);                                  \
  }

#define DEFINE_KERNEL(type)                                                                   \
  DEFINE_BLOCK(type, BOTH_CONTIGUOUS)                                                         \
  DEFINE_BLOCK(type, LHS_CONTIGUOUS)                                                          \
  DEFINE_BLOCK(type, LHS_ALTERNATE)                                                           \
  DEFINE_BLOCK(type, ANY_SPACING)                                                             \
  static void lanewise_##type(const share* own) {                                             \
    static const block_function functions[] = {BOTH_CONTIGUOUS_##type, LHS_CONTIGUOUS_##type, \
                                               LHS_ALTERNATE_##type, ANY_SPACING_##type};     \
    multiply(own, functions);                                                                 \
  }                                                                                           \
  EXPORT_PRODUCT("product.lanewise." #type, lanewise_##type);
FOR_EACH_NUMBER(DEFINE_KERNEL)
