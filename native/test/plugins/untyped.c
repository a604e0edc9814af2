/* Targets for CustomCallTest. Arrays are s32. */
#include <stdint.h>
#include <stdlib.h>

#include "jhlo/custom_call.h"

const int32_t constant_data = 1;
int32_t variable_data = 1;

/* Makes the plugin refer to these, as a real one might. */
void never_called(const char* command) {
  if (system(command)) abort();
}

/* (a, (b, token, (c)), d) -> ((c, b), token, a + d), all scalars */
void shuffle(void* out, void** in) {
  void** nested = in[1];
  void** results = out;
  void** pair = results[0];
  *(int32_t*)pair[0] = *(int32_t*)((void**)nested[2])[0];
  *(int32_t*)pair[1] = *(int32_t*)nested[0];
  *(int32_t*)results[2] = *(int32_t*)in[0] + *(int32_t*)in[2];
}

void sum(void* out, void** in) { *(int32_t*)out = *(int32_t*)in[0] + *(int32_t*)in[1]; }

void copy_24(void* out, void** in) { memcpy(out, in[0], 24 * sizeof(int32_t)); }

/* Right only if the result of 4 elements starts as the operand. */
void increment_in_place(void* out, void** in, jhlo_call_status* status) {
  if (out != in[0]) jhlo_call_fail(status, "not in place");
  for (int i = 0; i < 4; i++) ((int32_t*)out)[i]++;
}

/* s32[n] -> s64[2] */
void addresses(void* out, void** in) {
  ((int64_t*)out)[0] = (int64_t)(intptr_t)in[0];
  ((int64_t*)out)[1] = (int64_t)(intptr_t)out;
}

/* One step of the Collatz sequence, which refuses to go beyond 1000. */
void collatz(void* out, void** in, jhlo_call_status* status) {
  int32_t n = *(int32_t*)in[0];
  *(int32_t*)out = n % 2 ? 3 * n + 1 : n / 2;
  if (*(int32_t*)out > 1000) jhlo_call_fail(status, "too large");
}

static int32_t digits;

/* Appends a decimal digit to the number that `drain` gives. */
void record(void* out, void** in) {
  (void)out;
  digits = digits * 10 + *(int32_t*)in[0];
}

void drain(void* out, void** in) {
  (void)in;
  *(int32_t*)out = digits;
  digits = 0;
}

/* () -> u8[length] */
void echo(void* out, void** in, const char* opaque, size_t length, jhlo_call_status* status) {
  (void)in, (void)status;
  memcpy(out, opaque, length);
}

void XlaCustomCallStatusSetFailure(void* status, const char* message, size_t length);

void fail_as_in_xla(void* out, void** in, void* status) {
  (void)out, (void)in;
  XlaCustomCallStatusSetFailure(status, "only this much, no more", 14);
}

/* (s32[n], token, s32[n]) -> (s32[n], s32[n]), with n in the opaque bytes. The first result aliases
 * the last operand and adds the first to it, and the second is the first operand. */
void aligned(void* out, void** in, const char* opaque, size_t length, jhlo_call_status* status) {
  (void)length;
  int32_t *x = in[0], *sum = ((void**)out)[0], *copy = ((void**)out)[1];
  if (((uintptr_t)x | (uintptr_t)sum | (uintptr_t)copy) % 64) jhlo_call_fail(status, "unaligned");
  if (sum != in[2]) jhlo_call_fail(status, "not in place");
  for (int i = atoi(opaque); i-- > 0;) sum[i] += copy[i] = x[i];
}

JHLO_DECLARE_TARGET(declared, STATUS_RETURNING);
JHLO_DECLARE_TARGET(sum, ORIGINAL);

void declared(void* out, void** in, jhlo_call_status* status) { collatz(out, in, status); }

void refuse(void* out, void** in, const char* opaque, size_t length, jhlo_call_status* status) {
  (void)out, (void)in, (void)opaque;
  jhlo_call_fail(status, length ? "has bytes" : "has no bytes");
}
