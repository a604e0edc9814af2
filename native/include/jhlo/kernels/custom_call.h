/* Calls into plugins. Both kernels run as one task. Their last buffer is room for the tables that
 * the target is given: the workspace would not do, since a target may itself run a computation. */
#ifndef JHLO_KERNELS_CUSTOM_CALL_H
#define JHLO_KERNELS_CUSTOM_CALL_H

#include <stdint.h>

/* Loads a plugin for good. Returns NULL with the dynamic linker's reason in `message`. */
void* jhlo_plugin_open(const char* path, char* message, int64_t message_bytes);

/* The function of that name that the plugin itself defines, or NULL. */
const void* jhlo_plugin_find(void* plugin, const char* name);

/* Likewise for an array of chars. */
const char* jhlo_plugin_text(void* plugin, const char* name);

typedef struct jhlo_call_array {
  int64_t bytes;
  int64_t overwrites; /* The index of the operand's array that this result is made from, or -1. */
} jhlo_call_array;

/* How the descriptors of both kernels begin. */
typedef struct jhlo_callee {
  const void* function;
  const char* name;
  const jhlo_call_array* arrays; /* For each buffer but the last: operands, then results. */
  int64_t array_count;
  int64_t first_result;
} jhlo_callee;

enum jhlo_pointer_kind { JHLO_POINTER_NULL, JHLO_POINTER_BUFFER, JHLO_POINTER_TABLE };

/* Points nowhere, to the step's buffer of that index, or to the call's pointer of that index. */
typedef struct jhlo_pointer {
  int32_t kind;
  int32_t index;
} jhlo_pointer;

/* "custom-call". The first pointer is `out`, and `in` starts at the second. The last buffer has
 * room for them all. */
typedef struct jhlo_call {
  jhlo_callee callee;
  const char* opaque; /* NULL in the conventions that have none. */
  int64_t opaque_bytes;
  const jhlo_pointer* pointers;
  int64_t pointer_count;
} jhlo_call;

/* The part of XLA's typed foreign function interface, version 0.3, that Java fills in. The layouts
 * and numbers are XLA's. A `size` is that of the struct, and an `extension` is NULL. */

enum jhlo_ffi_attribute_kind {
  JHLO_FFI_ARRAY = 1,
  JHLO_FFI_DICTIONARY = 2,
  JHLO_FFI_SCALAR = 3,
  JHLO_FFI_STRING = 4
};

typedef struct jhlo_ffi_string {
  const char* bytes;
  int64_t length;
} jhlo_ffi_string;

typedef struct jhlo_ffi_scalar {
  int32_t type;
  const void* value;
} jhlo_ffi_scalar;

typedef struct jhlo_ffi_array {
  int32_t type;
  int64_t count;
  const void* values;
} jhlo_ffi_array;

/* Sorted by name, bytewise. */
typedef struct jhlo_ffi_dictionary {
  int64_t size;
  void* extension;
  int64_t count;
  const int32_t* kinds;
  const jhlo_ffi_string* const* names;
  const void* const* values;
} jhlo_ffi_dictionary;

typedef struct jhlo_ffi_buffer {
  int64_t size;
  void* extension;
  int32_t type;
  void* data;
  int64_t rank;
  const int64_t* dimensions;
} jhlo_ffi_buffer;

enum { JHLO_FFI_KIND_BUFFER = 1, JHLO_FFI_TYPE_TOKEN = 17 };

/* "custom-call.ffi". The step has a buffer for each of `buffers` that is not a token. Its last has
 * room for a jhlo_ffi_buffer and a pointer for each of them all. */
typedef struct jhlo_ffi_call {
  jhlo_callee callee;
  int64_t operand_count;
  int64_t result_count;
  const jhlo_ffi_buffer* buffers; /* Operands, then results, without their data. */
  const int32_t* kinds;           /* JHLO_FFI_KIND_BUFFER for each. */
  const jhlo_ffi_dictionary* attributes;
} jhlo_ffi_call;

/* Asks a handler for its metadata. Returns JHLO_OK if it can be called, and else the reason. */
int32_t jhlo_ffi_greet(const void* handler, char* message, int64_t message_bytes);

#endif
