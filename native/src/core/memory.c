/* The allocator behind literals and scratch memory. */
#define _GNU_SOURCE
#include <stdlib.h>

#include "core/kernel.h"
#include "core/system.h"

enum { CACHE_LINE = 64, HUGE_PAGE = 2 << 20 };

int64_t jhlo_allocate(int64_t bytes) {
  if (bytes < 0) return 0;
  /* Kernels stream through large arrays, where huge pages save most TLB misses. */
  bool large = bytes >= HUGE_PAGE;
  void* memory;
  if (posix_memalign(&memory, large ? HUGE_PAGE : CACHE_LINE, bytes ? (size_t)bytes : 1)) return 0;
  if (large) prefer_huge_pages(memory, (size_t)bytes / HUGE_PAGE * HUGE_PAGE);
  return (int64_t)(intptr_t)memory;
}

void jhlo_free(int64_t address) { free((void*)(intptr_t)address); }
