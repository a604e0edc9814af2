#include "core/workspace.h"

#include <pthread.h>

#include "core/kernel.h"

/* Above what the blocked kernels ask for, so that only a huge sort or transform allocates anew. */
enum { KEPT_BYTES = 16 << 20 };

static _Thread_local struct {
  int64_t address;
  int64_t bytes;
} workspace;

/* Exists for its destructor, which frees the workspace of a thread that ends. */
static pthread_key_t owner;
static pthread_once_t owner_once = PTHREAD_ONCE_INIT;
static bool owner_ready;

static void release(void* address) { jhlo_free((int64_t)(intptr_t)address); }

static void create_owner(void) { owner_ready = pthread_key_create(&owner, release) == 0; }

static void replace(int64_t bytes) {
  pthread_once(&owner_once, create_owner);
  jhlo_free(workspace.address);
  workspace.address = bytes ? jhlo_allocate(bytes) : 0;
  workspace.bytes = workspace.address ? bytes : 0;
  if (owner_ready) pthread_setspecific(owner, (void*)(intptr_t)workspace.address);
}

void* jhlo_workspace(int64_t bytes) {
  if (bytes > workspace.bytes) replace(bytes);
  return (void*)(intptr_t)workspace.address;
}

void jhlo_workspace_trim(void) {
  if (workspace.bytes > KEPT_BYTES) replace(0);
}
