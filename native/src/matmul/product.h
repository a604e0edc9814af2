/* What the product kernels share: their part of the work, addresses, and the epilogue. */
#ifndef JHLO_MATMUL_PRODUCT_H
#define JHLO_MATMUL_PRODUCT_H

#include "core/kernel.h"
#include "fusion/fusion.h"
#include "jhlo/kernels/matmul.h"

enum { CACHE_LINE = 64 };

/* Asks for `bytes` of memory at a distance from an address. That may lie outside any array. */
JHLO_INLINE void prefetch_at(const char* from, int64_t distance, int bytes) {
  for (int done = 0; done < bytes; done += CACHE_LINE) {
    __builtin_prefetch((const void*)((uintptr_t)from + (uintptr_t)(distance + done)));
  }
}

typedef struct range {
  int64_t start;
  int64_t end;
} range;

JHLO_INLINE int64_t length(range of) { return of.end - of.start; }

/* Runs the statement that follows with `part` at each block of the range `whole`. */
#define FOR_BLOCKS(part, whole, block)                                               \
  for (range part = {(whole).start, jhlo_min((whole).start + (block), (whole).end)}; \
       part.start < (whole).end;                                                     \
       part = (range){part.end, jhlo_min(part.end + (block), (whole).end)})

/* One task's part of a product. */
typedef struct share {
  const jhlo_task* task;
  const jhlo_product* product;
  range batch, rows, columns, depth;
  const char* lhs;
  const char* rhs;
  char* result;
  bool continues; /* Whether the result already holds sums, which these are added to. */
} share;

/* Takes the lowest digit off a task's number. */
JHLO_INLINE range take_range(const jhlo_product_index* index, int64_t* number) {
  if (index->tasks == 1) return (range){0, index->size};
  int64_t digit = *number % index->tasks;
  *number /= index->tasks;
  int64_t granules = jhlo_ceil_div(index->size, index->granule);
  return (range){granules * digit / index->tasks * index->granule,
                 jhlo_min(granules * (digit + 1) / index->tasks * index->granule, index->size)};
}

JHLO_INLINE share share_of(const jhlo_task* task) {
  const jhlo_product* product = task->descriptor;
  share own = {.task = task, .product = product};
  int64_t number = task->index;
  own.columns = take_range(&product->columns, &number);
  own.rows = take_range(&product->rows, &number);
  own.batch = take_range(&product->batch, &number);
  own.lhs = task->buffers[JHLO_LHS];
  own.rhs = task->buffers[JHLO_RHS];
  own.result = (char*)task->buffers[JHLO_RESULT] + number * product->part_bytes;
  own.depth = take_range(&product->depth, &number);
  return own;
}

/* The offsets in bytes that a value of an index has in each jhlo_product_array. */
typedef struct place {
  int64_t in[3];
} place;

JHLO_INLINE place locate(const jhlo_product_index* index, int64_t value) {
  place at = {{0, 0, 0}};
  for (int64_t i = 0; value != 0; i++) {
    const jhlo_product_axis* axis = &index->axes[i];
    int64_t digit = value;
    if (value < axis->size) {
      value = 0;
    } else {
      digit = value % axis->size;
      value /= axis->size;
    }
    at.in[JHLO_LHS] += digit * axis->strides[JHLO_LHS];
    at.in[JHLO_RHS] += digit * axis->strides[JHLO_RHS];
    at.in[JHLO_RESULT] += digit * axis->strides[JHLO_RESULT];
  }
  return at;
}

/* The stride of an index's innermost digit. */
JHLO_INLINE int64_t step_of(const jhlo_product_index* index, int array) {
  return index->axes[0].strides[array];
}

/* Lists the offsets that a range of an index has in one array. */
#define list_offsets JHLO_VARIANT(jhlo_product_offsets)
void list_offsets(int64_t* offsets, const jhlo_product_index* index, int array, range values);

/* The address of an element of the result. */
JHLO_INLINE char* result_at(const share* own, place batch, int64_t row, int64_t column) {
  return own->result + batch.in[JHLO_RESULT] + row * own->product->row_bytes +
         column * own->product->element_bytes;
}

/* Runs the epilogue, if there is one, on the finished block of the result that starts there. */
JHLO_INLINE void run_epilogue_on(const share* own, const char* block, int64_t rows,
                                 int64_t columns) {
  const jhlo_product* product = own->product;
  if (!product->epilogue) return;
  int64_t offset = block - own->result;
  void* const* buffers = own->task->buffers + JHLO_RESULT + 1;
  jhlo_fusion_block(product->epilogue, buffers, own->task->workspace, offset / product->row_bytes,
                    rows, offset % product->row_bytes / product->element_bytes, columns);
}

/* Whether the sums of a block of the depth are added to the result, and do not replace it. */
JHLO_INLINE bool accumulates(const share* own, range depth) {
  return own->continues || depth.start > own->depth.start;
}

typedef void (*share_function)(const share* own);

#define multiply_widened JHLO_VARIANT(jhlo_multiply_widened)
void multiply_widened(const share* own, share_function multiply);

/* Makes a kernel, FUNCTION_kernel, of a share_function. */
#define PRODUCT_KERNEL(function)                            \
  static int32_t function##_kernel(const jhlo_task* task) { \
    const share own = share_of(task);                       \
    if (own.product->widen) {                               \
      multiply_widened(&own, function);                     \
    } else {                                                \
      function(&own);                                       \
    }                                                       \
    return JHLO_OK;                                         \
  }

#define EXPORT_PRODUCT(name, function) PRODUCT_KERNEL(function) JHLO_EXPORT(name, function##_kernel)

#endif
