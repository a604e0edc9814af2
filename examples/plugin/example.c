/* A plugin with a target in each of the three untyped forms. They are not told their shapes. */
#include <math.h>
#include <stdlib.h>

#include "jhlo/custom_call.h"

JHLO_DECLARE_TARGET(myfunc, ORIGINAL);
JHLO_DECLARE_TARGET(checked_sqrt, STATUS_RETURNING);
JHLO_DECLARE_TARGET(running_total, STATUS_RETURNING_UNIFIED);

/* (f32[2], f32[2,3]) -> f32[3,3]: the rows of y, shifted by x, and then the sum of those two. */
JHLO_TARGET void myfunc(void* out, void** in) {
  const float* x = in[0];
  const float(*y)[3] = in[1];
  float(*z)[3] = out;
  for (int column = 0; column < 3; column++) {
    z[0][column] = x[1] + y[1][column];
    z[1][column] = x[0] + y[0][column];
    z[2][column] = z[0][column] + z[1][column];
  }
}

/* f32[] -> f32[] */
JHLO_TARGET void checked_sqrt(void* out, void** in, jhlo_call_status* status) {
  float x = *(const float*)in[0];
  if (x < 0) {
    jhlo_call_fail(status, "the operand is negative");
    return;
  }
  *(float*)out = sqrtf(x);
}

/* f32[n] -> f32[n], with n as decimal text in the opaque bytes. */
JHLO_TARGET void running_total(void* out, void** in, const char* opaque, size_t length,
                               jhlo_call_status* status) {
  char* end;
  long count = strtol(opaque, &end, 10);
  if (length == 0 || end != opaque + length) {
    jhlo_call_fail(status, "expected the number of elements as the backend_config");
    return;
  }
  const float* x = in[0];
  float* totals = out;
  float total = 0;
  for (long i = 0; i < count; i++) totals[i] = total += x[i];
}
