#include "core/workspace.h"

#include <pthread.h>

#include "core/kernel.h"

/* Above what the blocked kernels ask for, so that only a huge sort or transform allocates anew. */
enum { KEPT_BYTES = 16 << 20 };

static _Thread_local workspace of_thread;

/* Exists for its destructor, which frees the workspace of a thread that ends. */
static pthread_key_t owner;
static pthread_once_t owner_once = PTHREAD_ONCE_INIT;
static bool owner_ready;

static void release(void* address) { jhlo_free((int64_t)(intptr_t)address); }

static void create_owner(void) { owner_ready = pthread_key_create(&owner, release) == 0; }

workspace* jhlo_workspace(void) { return &of_thread; }

void jhlo_workspace_replace(workspace* own, int64_t bytes) {
  pthread_once(&owner_once, create_owner);
  release(own->memory);
  own->memory = bytes ? (void*)(intptr_t)jhlo_allocate(bytes) : NULL;
  own->bytes = own->memory ? bytes : 0;
  if (owner_ready) pthread_setspecific(owner, own->memory);
}

void jhlo_workspace_trim(workspace* own) {
  if (own->bytes > KEPT_BYTES) jhlo_workspace_replace(own, 0);
}
