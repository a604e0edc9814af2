/* The allocator behind literals and scratch memory. */
#include <stdlib.h>
#include <sys/mman.h>

#include "core/kernel.h"

enum { CACHE_LINE = 64, HUGE_PAGE = 2 << 20 };

int64_t jhlo_allocate(int64_t bytes) {
  if (bytes < 0) return 0;
  /* Kernels stream through large arrays, where huge pages save most TLB misses. */
  bool large = bytes >= HUGE_PAGE;
  void* memory;
  if (posix_memalign(&memory, large ? HUGE_PAGE : CACHE_LINE, bytes ? (size_t)bytes : 1)) return 0;
#ifdef MADV_HUGEPAGE
  if (large) madvise(memory, (size_t)bytes / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#endif
  return (int64_t)(intptr_t)memory;
}

void jhlo_free(int64_t address) { free((void*)(intptr_t)address); }
