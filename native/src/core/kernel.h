/* What every kernel is written against. */
#ifndef JHLO_CORE_KERNEL_H
#define JHLO_CORE_KERNEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "jhlo/kernels/step.h"

/* The build compiles a kernel family once for each instruction set, with JHLO_ISA set to the
 * value of its jhlo_isa. */
#ifndef JHLO_ISA
#define JHLO_ISA 0
#endif

#define JHLO_PASTE_(a, b) a##b
#define JHLO_PASTE(a, b) JHLO_PASTE_(a, b)

/* The name of a function that files of one instruction set share. */
#define JHLO_VARIANT(name) JHLO_PASTE(name##_isa, JHLO_ISA)

#define JHLO_INLINE static inline __attribute__((always_inline))

/* One call of a kernel. */
typedef struct jhlo_task {
  const void* descriptor;
  void* const* buffers; /* Aligned to their element type, and no further. */
  int64_t index;        /* Which of the step's tasks this is. */
  void* workspace;      /* Aligned to 64 bytes, uninitialized, and this call's alone. */
  jhlo_frame* frame;
} jhlo_task;

/* Returns a jhlo_status. Only a step of one task may write the frame's message. */
typedef int32_t (*jhlo_kernel)(const jhlo_task* task);

typedef struct jhlo_export {
  const char* name;
  void (*function)(void);
  int64_t isa;
  bool (*usable)(void); /* Or NULL, if the instruction set is all that it needs. */
} jhlo_export;

/* Makes a function known to jhlo_find. The linker gathers the entries into one table. */
#define JHLO_EXPORT(name, function) JHLO_EXPORT_IF(NULL, name, function)

/* The same, on processors where `usable` is true. It goes before a plain export of that name. */
#define JHLO_EXPORT_IF(usable, name, function)                       \
  static const jhlo_export JHLO_PASTE(jhlo_export_, __COUNTER__)     \
      __attribute__((used, section("jhlo_exports"), aligned(8))) = { \
          name, (void (*)(void))function, JHLO_ISA, usable}

JHLO_INLINE int64_t jhlo_min(int64_t a, int64_t b) { return a < b ? a : b; }
JHLO_INLINE int64_t jhlo_max(int64_t a, int64_t b) { return a > b ? a : b; }
JHLO_INLINE int64_t jhlo_ceil_div(int64_t a, int64_t b) { return (a + b - 1) / b; }

#endif
