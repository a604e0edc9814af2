/* Each thread's private memory for the kernel that it is running. */
#ifndef JHLO_CORE_WORKSPACE_H
#define JHLO_CORE_WORKSPACE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct workspace {
  void* memory;
  int64_t bytes;
} workspace;

/* This thread's. It is worth keeping, since a shared library finds it by a call. */
workspace* jhlo_workspace(void);

void jhlo_workspace_replace(workspace* own, int64_t bytes);

/* Makes it at least that large, unless memory has run out. That may move it. */
static inline bool jhlo_workspace_reserve(workspace* own, int64_t bytes) {
  if (bytes > own->bytes) jhlo_workspace_replace(own, bytes);
  return bytes <= own->bytes;
}

/* Gives the memory back if it is too large to be worth keeping. */
void jhlo_workspace_trim(workspace* own);

#endif
