/* For authors of plugins: the three untyped forms of a custom call's target, in C or C++.
 *
 * `in` has a pointer for each operand and `out` points to the result. A tuple, as an operand or as
 * the result, is a table of pointers to its elements, and a token is a null pointer. Arrays are
 * row-major unless the call gives layouts, and are aligned to 64 bytes. A target must
 * write the whole result, must not write to an operand that the result does not alias, and must
 * keep no pointer after it returns. Several threads may call it at once.
 *
 * A plugin needs this header alone, and links nothing of jhlo.
 */
#ifndef JHLO_CUSTOM_CALL_H
#define JHLO_CUSTOM_CALL_H

#include <stddef.h>
#include <string.h>

/* Goes before a target's definition, to export it under its plain name. */
#ifdef __cplusplus
#define JHLO_TARGET extern "C" __attribute__((visibility("default")))
#else
#define JHLO_TARGET __attribute__((visibility("default")))
#endif

/* How a target reports failure. A call succeeds unless it says otherwise. */
typedef struct jhlo_call_status {
  void (*fail)(struct jhlo_call_status* status, const char* message, size_t length);
} jhlo_call_status;

/* Makes the run throw with a copy of the message, once the target has returned. */
static inline void jhlo_call_fail(jhlo_call_status* status, const char* message) {
  status->fail(status, message, strlen(message));
}

/* API_VERSION_ORIGINAL */
typedef void jhlo_target(void* out, void** in);

/* API_VERSION_STATUS_RETURNING */
typedef void jhlo_target_with_status(void* out, void** in, jhlo_call_status* status);

/* API_VERSION_STATUS_RETURNING_UNIFIED. The opaque bytes are the call's backend_config. A NUL
 * follows them. */
typedef void jhlo_target_with_opaque(void* out, void** in, const char* opaque, size_t length,
                                     jhlo_call_status* status);

/* Declares the convention of a target: ORIGINAL, STATUS_RETURNING, STATUS_RETURNING_UNIFIED or
 * TYPED_FFI. It goes before the definition, outside any namespace:
 *
 *   JHLO_DECLARE_TARGET(checked_sqrt, STATUS_RETURNING);
 *
 * jhlo then refuses to compile a call in a convention that the target cannot serve, and the C
 * compiler checks the parameters of an untyped one. */
#define JHLO_DECLARE_TARGET(name, convention) \
  JHLO_PROTOTYPE_##convention(name) JHLO_TARGET const char jhlo_convention_of_##name[] = #convention

/* These are parts of the macro above. */
#define JHLO_PROTOTYPE_ORIGINAL(name) JHLO_TARGET jhlo_target name;
#define JHLO_PROTOTYPE_STATUS_RETURNING(name) JHLO_TARGET jhlo_target_with_status name;
#define JHLO_PROTOTYPE_STATUS_RETURNING_UNIFIED(name) JHLO_TARGET jhlo_target_with_opaque name;
#define JHLO_PROTOTYPE_TYPED_FFI(name)

#endif
