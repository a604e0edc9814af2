/* Finds kernels by name and instruction set. */
#include <string.h>

#include "core/kernel.h"
#include "jhlo/kernels.h"

extern const jhlo_export __start_jhlo_exports[] __attribute__((visibility("hidden")));
extern const jhlo_export __stop_jhlo_exports[] __attribute__((visibility("hidden")));

int32_t jhlo_abi_version(void) { return JHLO_ABI_VERSION; }

int32_t jhlo_best_isa(void) {
#if defined(__x86_64__)
  __builtin_cpu_init();
  /* Each flag of a variant in CMakeLists.txt, since a virtual machine may hide any one. */
  if (!(__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
        __builtin_cpu_supports("f16c") && __builtin_cpu_supports("bmi") &&
        __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("lzcnt") &&
        __builtin_cpu_supports("popcnt"))) {
    return JHLO_ISA_PORTABLE;
  }
  bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
                __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl") &&
                __builtin_cpu_supports("avx512cd");
  return avx512 ? JHLO_ISA_AVX512 : JHLO_ISA_AVX2;
#else
  return JHLO_ISA_PORTABLE;
#endif
}

static int64_t rank_of(const jhlo_export* entry) {
  return 2 * entry->isa + (entry->usable != NULL);
}

const void* jhlo_find(int32_t isa, const char* name) {
  const jhlo_export* best = NULL;
  for (const jhlo_export* entry = __start_jhlo_exports; entry < __stop_jhlo_exports; entry++) {
    if (entry->isa <= isa && (!best || rank_of(entry) > rank_of(best)) &&
        strcmp(entry->name, name) == 0 && (!entry->usable || entry->usable())) {
      best = entry;
    }
  }
  return best ? (const void*)best->function : NULL;
}
