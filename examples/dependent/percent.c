/* A plugin, built against the header in jhlo's jar. */
#include <stdint.h>

#include "jhlo/custom_call.h"

void percent(void* out, const void** in) {
  *(int32_t*)out = 100 * *(const int32_t*)in[0] / *(const int32_t*)in[1];
}
