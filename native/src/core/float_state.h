/* A thread's floating-point controls: rounding, the flushing of subnormals, and traps. Java and the
 * kernels need the defaults. Other people's code may change them, even as it is loaded, and a new
 * thread inherits them. Reading them costs a few cycles, where fegetenv costs a hundred. */
#ifndef JHLO_CORE_FLOAT_STATE_H
#define JHLO_CORE_FLOAT_STATE_H

#include <stdint.h>

#if defined(__x86_64__)

typedef struct float_state {
  uint32_t sse;
  uint16_t x87;
} float_state;

static inline float_state jhlo_float_state(void) {
  float_state state;
  __asm__ volatile("stmxcsr %0; fnstcw %1" : "=m"(state.sse), "=m"(state.x87) : : "memory");
  return state;
}

static inline void jhlo_restore_float_state(float_state saved) {
  const uint32_t status_flags = 0x3f;
  const float_state now = jhlo_float_state();
  if (((now.sse ^ saved.sse) & ~status_flags) || now.x87 != saved.x87) {
    __asm__ volatile("ldmxcsr %0; fnclex; fldcw %1" : : "m"(saved.sse), "m"(saved.x87) : "memory");
  }
}

#elif defined(__aarch64__)

typedef uint64_t float_state;

static inline float_state jhlo_float_state(void) {
  float_state state;
  __asm__ volatile("mrs %0, fpcr" : "=r"(state) : : "memory");
  return state;
}

static inline void jhlo_restore_float_state(float_state saved) {
  if (jhlo_float_state() != saved) __asm__ volatile("msr fpcr, %0" : : "r"(saved) : "memory");
}

#else
#error "jhlo runs on x86-64 and aarch64"
#endif

#endif
