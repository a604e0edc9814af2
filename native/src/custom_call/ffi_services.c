/* The functions that a typed handler can call. Each takes a pointer to a struct of its arguments
 * and results. Those that jhlo lacks return an error. */
#define _GNU_SOURCE
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "custom_call/ffi.h"

enum { UNKNOWN = 2, INVALID_ARGUMENT = 3, RESOURCE_EXHAUSTED = 8, UNIMPLEMENTED = 12 };

static const char* const CODE_NAMES[] = {
    "OK",        "CANCELLED",      "UNKNOWN",           "INVALID_ARGUMENT",   "DEADLINE_EXCEEDED",
    "NOT_FOUND", "ALREADY_EXISTS", "PERMISSION_DENIED", "RESOURCE_EXHAUSTED", "FAILED_PRECONDITION",
    "ABORTED",   "OUT_OF_RANGE",   "UNIMPLEMENTED",     "INTERNAL",           "UNAVAILABLE",
    "DATA_LOSS", "UNAUTHENTICATED"};

struct ffi_error {
  uint32_t code;
  const char* message;
};

static ffi_error out_of_memory = {RESOURCE_EXHAUSTED, "out of memory"};

static ffi_error* new_error(uint32_t code, const char* message) {
  size_t bytes = strlen(message) + 1;
  ffi_error* error = malloc(sizeof *error + bytes);
  if (!error) return &out_of_memory;
  error->code = code < sizeof CODE_NAMES / sizeof *CODE_NAMES ? code : UNKNOWN;
  error->message = memcpy(error + 1, message, bytes);
  return error;
}

static void free_error(ffi_error* error) {
  if (error != &out_of_memory) free(error);
}

int32_t jhlo_ffi_report(ffi_error* error, jhlo_frame* frame) {
  snprintf(frame->message, JHLO_MESSAGE_BYTES, "%s: %s", CODE_NAMES[error->code], error->message);
  free_error(error);
  return JHLO_FAILED;
}

typedef struct new_error_arguments {
  ffi_header header;
  const char* message;
  uint32_t code;
} new_error_arguments;

static ffi_error* create_error(new_error_arguments* arguments) {
  return new_error(arguments->code, arguments->message ? arguments->message : "");
}

typedef struct error_arguments {
  ffi_header header;
  ffi_error* error;
  const char* message; /* Only where it is asked for. */
} error_arguments;

static void read_error(error_arguments* arguments) {
  arguments->message = arguments->error->message;
}

static void destroy_error(error_arguments* arguments) { free_error(arguments->error); }

struct ffi_future {
  pthread_mutex_t lock;
  pthread_cond_t changed;
  bool done;
  ffi_error* error;
};

typedef struct future_arguments {
  ffi_header header;
  ffi_future* future;
  ffi_error* error; /* Only where one is set. */
} future_arguments;

static ffi_error* create_future(future_arguments* arguments) {
  ffi_future* future = calloc(1, sizeof *future);
  if (!future) return &out_of_memory;
  pthread_mutex_init(&future->lock, NULL);
  pthread_cond_init(&future->changed, NULL);
  arguments->future = future;
  return NULL;
}

static ffi_error* finish(ffi_future* future, ffi_error* error) {
  pthread_mutex_lock(&future->lock);
  future->done = true;
  future->error = error;
  pthread_cond_signal(&future->changed);
  pthread_mutex_unlock(&future->lock);
  return NULL;
}

static ffi_error* complete_future(future_arguments* arguments) {
  return finish(arguments->future, NULL);
}

static ffi_error* fail_future(future_arguments* arguments) {
  return finish(arguments->future, arguments->error);
}

ffi_error* jhlo_ffi_await(ffi_future* future) {
  pthread_mutex_lock(&future->lock);
  while (!future->done) pthread_cond_wait(&future->changed, &future->lock);
  pthread_mutex_unlock(&future->lock);
  ffi_error* error = future->error;
  pthread_cond_destroy(&future->changed);
  pthread_mutex_destroy(&future->lock);
  free(future);
  return error;
}

typedef struct allocate_arguments {
  ffi_header header;
  void* context;
  size_t bytes;
  size_t alignment;
  void* memory;
} allocate_arguments;

static ffi_error* allocate(allocate_arguments* arguments) {
  size_t alignment = arguments->alignment;
  if (alignment & (alignment - 1)) {
    return new_error(INVALID_ARGUMENT, "the alignment of scratch memory must be a power of two");
  }
  return posix_memalign(&arguments->memory, alignment < 64 ? 64 : alignment, arguments->bytes)
             ? &out_of_memory
             : NULL;
}

typedef struct release_arguments {
  ffi_header header;
  void* context;
  size_t bytes;
  void* memory;
} release_arguments;

static ffi_error* release(release_arguments* arguments) {
  free(arguments->memory);
  return NULL;
}

typedef struct schedule_arguments {
  ffi_header header;
  void* context;
  void (*task)(void* data);
  void* data;
} schedule_arguments;

/* A handler's thread pool is the one thread that called it. */
static ffi_error* schedule(schedule_arguments* arguments) {
  arguments->task(arguments->data);
  return NULL;
}

typedef struct thread_count_arguments {
  ffi_header header;
  void* context;
  int64_t* count;
} thread_count_arguments;

static ffi_error* count_threads(thread_count_arguments* arguments) {
  *arguments->count = 1;
  return NULL;
}

typedef ffi_error* lacking_service(void* arguments);

#define LACKING(function, what)                                          \
  static ffi_error* function(void* arguments) {                          \
    (void)arguments;                                                     \
    return new_error(UNIMPLEMENTED, "jhlo gives FFI handlers no " what); \
  }

LACKING(no_registration, "registry of handlers or types")
LACKING(no_stream, "platform stream")
LACKING(no_user_data, "user data")
LACKING(no_state, "state")
LACKING(no_run_id, "run id")
LACKING(no_device_ordinal, "device ordinal")
LACKING(no_internals, "access to XLA's internals")

/* Handlers that are compiled into XLA itself use a second table, of fewer entries than this. */
__extension__ static lacking_service* const INTERNALS[] = {[0 ... 63] = no_internals};

struct ffi_services {
  ffi_header header;
  ffi_version version;
  lacking_service* const* internals;
  ffi_error* (*create_error)(new_error_arguments*);
  void (*read_error)(error_arguments*);
  void (*destroy_error)(error_arguments*);
  lacking_service* register_handler;
  lacking_service* get_stream;
  lacking_service* register_type;
  lacking_service* get_user_data;
  lacking_service* set_state;
  lacking_service* get_state;
  ffi_error* (*allocate)(allocate_arguments*);
  ffi_error* (*release)(release_arguments*);
  ffi_error* (*schedule)(schedule_arguments*);
  ffi_error* (*count_threads)(thread_count_arguments*);
  ffi_error* (*create_future)(future_arguments*);
  ffi_error* (*complete_future)(future_arguments*);
  ffi_error* (*fail_future)(future_arguments*);
  lacking_service* get_run_id;
  lacking_service* get_device_ordinal;
};

/* Not by name, so that the compiler reports an entry that is left null. */
const ffi_services jhlo_ffi_services = {
    {sizeof(ffi_services), NULL},
    {{sizeof(ffi_version), NULL}, FFI_MAJOR, FFI_MINOR},
    INTERNALS,
    create_error,
    read_error,
    destroy_error,
    no_registration,
    no_stream,
    no_registration,
    no_user_data,
    no_state,
    no_state,
    allocate,
    release,
    schedule,
    count_threads,
    create_future,
    complete_future,
    fail_future,
    no_run_id,
    no_device_ordinal,
};
