/* Code for UnrulyPluginTest that leaves the floating-point state changed. */
#define _GNU_SOURCE
#include <fenv.h>

#include "custom_call/ffi.h"
#include "jhlo/custom_call.h"

/* As it is loaded, it does what older compilers add to a library that is built with -Ofast. */
__attribute__((constructor)) static void disturb(void) {
  fenv_t state;
  fesetround(FE_UPWARD);
  fegetenv(&state);
#if defined(__x86_64__)
  state.__mxcsr |= 0x8040;
#else
  state.__fpcr |= 1 << 24;
#endif
  fesetenv(&state);
}

void untyped(void* out, void** in) {
  (void)out, (void)in;
  disturb();
  feenableexcept(FE_DIVBYZERO | FE_INVALID);
}

void failing(void* out, void** in, jhlo_call_status* status) {
  untyped(out, in);
  jhlo_call_fail(status, "disturbed");
}

ffi_error* typed(ffi_frame* frame) {
  ffi_metadata_extension* greeting = frame->header.extension;
  if (greeting) greeting->metadata->version.minor = FFI_MINOR;
  disturb();
  return NULL;
}
