/* Loading OpenBLAS. Kernels never link it: its functions reach them in their descriptors. */
#ifndef JHLO_KERNELS_BLAS_H
#define JHLO_KERNELS_BLAS_H

#include <stdint.h>

/* Loads a shared library for good, showing it a machine of one processor while it initializes.
 * Returns 0, or 1 with the dynamic linker's reason in `message`. */
int32_t jhlo_load_unthreaded(const char* path, char* message, int64_t message_bytes);

#endif
