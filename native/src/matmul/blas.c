/* Products by OpenBLAS, a block at a time. Java has checked that the sizes of blocks, and the
 * strides of whatever is read in place, fit its 32-bit integers. */
#include <string.h>

#include "blas/gate.h"
#include "matmul/product.h"

enum { ROW_MAJOR = 101, AS_IT_IS = 111, TRANSPOSED = 112 };

typedef enum blas_type { BLAS_f32, BLAS_f64, BLAS_c64, BLAS_c128 } blas_type;

/* CBLAS takes real factors by value and complex ones by address. */
#define GEMM(factor)                                                                         \
  void (*)(int, int, int, int, int, int, factor, const void*, int, const void*, int, factor, \
           void*, int)
#define GEMV(factor) \
  void (*)(int, int, int, int, factor, const void*, int, const void*, int, factor, void*, int)

static const float C64[2][2] = {{0, 0}, {1, 0}};
static const double C128[2][2] = {{0, 0}, {1, 0}};

typedef struct matrix {
  const void* data;
  int order;
  int rows, columns;
  int leading;
} matrix;

static void gemm(blas_type type, const void* function, matrix a, matrix b, bool accumulate, void* c,
                 int leading) {
#define CALL(factor, one, kept)                                                                    \
  ((GEMM(factor))function)(ROW_MAJOR, a.order, b.order, a.rows, b.columns, a.columns, one, a.data, \
                           a.leading, b.data, b.leading, kept, c, leading)
  if (type == BLAS_f32) CALL(float, 1, accumulate);
  if (type == BLAS_f64) CALL(double, 1, accumulate);
  if (type == BLAS_c64) CALL(const void*, C64[1], C64[accumulate]);
  if (type == BLAS_c128) CALL(const void*, C128[1], C128[accumulate]);
#undef CALL
}

/* y += x b, where x is a matrix of one row. */
static void gemv(blas_type type, const void* function, matrix x, matrix b, void* y) {
  const bool plain = b.order == AS_IT_IS;
#define CALL(factor, one)                                                                        \
  ((GEMV(factor))function)(ROW_MAJOR, plain ? TRANSPOSED : AS_IT_IS, plain ? b.rows : b.columns, \
                           plain ? b.columns : b.rows, one, b.data, b.leading, x.data,           \
                           x.order == AS_IT_IS ? 1 : x.leading, one, y, 1)
  if (type == BLAS_f32) CALL(float, 1);
  if (type == BLAS_f64) CALL(double, 1);
  if (type == BLAS_c64) CALL(const void*, C64[1]);
  if (type == BLAS_c128) CALL(const void*, C128[1]);
#undef CALL
}

JHLO_INLINE void copy_elements(size_t bytes, char* to, const char* from, const int64_t* offsets,
                               int64_t count) {
  for (int64_t i = 0; i < count; i++) memcpy(to + (size_t)i * bytes, from + offsets[i], bytes);
}

static void copy_block(char* to, const char* from, int64_t bytes, int array,
                       const jhlo_product_index* down, range rows, const jhlo_product_index* across,
                       range columns) {
  int64_t starts[JHLO_PRODUCT_MAX_BLOCK], offsets[JHLO_PRODUCT_MAX_BLOCK];
  list_offsets(starts, down, array, rows);
  list_offsets(offsets, across, array, columns);
  const int64_t count = length(columns), run = across->axes[0].size;
  const bool by_runs = step_of(across, array) == bytes && run >= 16;
  for (int64_t r = 0; r < length(rows); r++, to += count * bytes) {
    const char* row = from + starts[r];
    if (by_runs) {
      for (int64_t i = 0, next = run - columns.start % run; i < count; i = next, next += run) {
        memcpy(to + i * bytes, row + offsets[i], (size_t)((jhlo_min(next, count) - i) * bytes));
      }
    } else if (bytes == 4) {
      copy_elements(4, to, row, offsets, count);
    } else if (bytes == 8) {
      copy_elements(8, to, row, offsets, count);
    } else {
      copy_elements(16, to, row, offsets, count);
    }
  }
}

static matrix block_of(const share* own, int array, const char* data,
                       const jhlo_product_index* down, range rows, const jhlo_product_index* across,
                       range columns) {
  const jhlo_product* product = own->product;
  const int64_t bytes = product->element_bytes;
  const int access = array == JHLO_LHS ? product->lhs_access : product->rhs_access;
  matrix block = {NULL, AS_IT_IS, (int)length(rows), (int)length(columns), (int)length(columns)};
  if (access == JHLO_READ_COPY) {
    char* copy = (char*)own->task->workspace +
                 (array == JHLO_LHS ? product->lhs_workspace : product->rhs_workspace);
    copy_block(copy, data, bytes, array, down, rows, across, columns);
    block.data = copy;
    return block;
  }
  block.data = data + rows.start * step_of(down, array) + columns.start * step_of(across, array);
  /* An index of size 1 has no stride, but BLAS wants one that spans a row. */
  if (access == JHLO_READ_TRANSPOSED) {
    block.order = TRANSPOSED;
    block.leading = (int)jhlo_max(step_of(across, array) / bytes, block.rows);
  } else {
    block.leading = (int)jhlo_max(step_of(down, array) / bytes, block.columns);
  }
  return block;
}

static int32_t multiply(blas_type type, const jhlo_task* task) {
  const share own = share_of(task);
  const jhlo_product* product = own.product;
  jhlo_blas_enter();
  for (int64_t b = own.batch.start; b < own.batch.end; b++) {
    const place batch = locate(&product->batch, b);
    FOR_BLOCKS(columns, own.columns, product->columns.block) {
      FOR_BLOCKS(depth, own.depth, product->depth.block) {
        const bool accumulate = accumulates(&own, depth);
        matrix rhs = block_of(&own, JHLO_RHS, own.rhs + batch.in[JHLO_RHS], &product->depth, depth,
                              &product->columns, columns);
        FOR_BLOCKS(rows, own.rows, product->rows.block) {
          matrix lhs = block_of(&own, JHLO_LHS, own.lhs + batch.in[JHLO_LHS], &product->rows, rows,
                                &product->depth, depth);
          char* result = result_at(&own, batch, rows.start, columns.start);
          if (product->rows.block == 1) {
            /* Some versions of gemv scale by multiplying, which would keep a stale NaN. */
            if (!accumulate) memset(result, 0, (size_t)(length(columns) * product->element_bytes));
            gemv(type, product->gemv, lhs, rhs, result);
          } else {
            gemm(type, product->gemm, lhs, rhs, accumulate, result,
                 (int)(product->row_bytes / product->element_bytes));
          }
          if (depth.end == own.depth.end)
            run_epilogue_on(&own, result, length(rows), length(columns));
        }
      }
    }
  }
  jhlo_blas_leave();
  return JHLO_OK;
}

#define DEFINE_KERNEL(type)                                                                 \
  static int32_t blas_##type(const jhlo_task* task) { return multiply(BLAS_##type, task); } \
  JHLO_EXPORT("product.blas." #type, blas_##type);
DEFINE_KERNEL(f32)
DEFINE_KERNEL(f64)
DEFINE_KERNEL(c64)
DEFINE_KERNEL(c128)
