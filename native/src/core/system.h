/* All that jhlo asks of Linux and glibc beyond POSIX, so a port starts here. The file that includes
 * this has defined _GNU_SOURCE. Only blas/private.c and custom_call/plugin.c, which look inside
 * shared libraries, and the table in core/exports.c also assume ELF. */
#ifndef JHLO_CORE_SYSTEM_H
#define JHLO_CORE_SYSTEM_H

#include <limits.h>
#include <pthread.h>
#include <stdbool.h>
#include <sys/mman.h>
#include <sys/sendfile.h>

#if !defined(__linux__) || !defined(__GLIBC__)
#error "jhlo is built on Linux with glibc; a port starts in native/src/core/system.h"
#endif

/* These two are advice, and may do nothing. */
static inline void name_thread(pthread_t thread, const char* name) {
  pthread_setname_np(thread, name);
}

static inline void prefer_huge_pages(void* memory, size_t bytes) {
  madvise(memory, bytes, MADV_HUGEPAGE);
}

/* A descriptor of an empty file that is in no folder, or -1. */
static inline int create_file_in_memory(void) { return memfd_create("jhlo", MFD_CLOEXEC); }

static inline bool copy_file(int to, int from) {
  ssize_t sent = 1;
  while (sent > 0) sent = sendfile(to, from, NULL, INT_MAX);
  return sent == 0;
}

#endif
