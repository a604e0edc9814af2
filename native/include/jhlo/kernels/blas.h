/* Loading OpenBLAS. Kernels never link it: its functions reach them in their descriptors. */
#ifndef JHLO_KERNELS_BLAS_H
#define JHLO_KERNELS_BLAS_H

#include <stdint.h>

/* Loads a shared library for good, showing it a machine of one processor while it initializes.
 * Returns 0, or 1 with the dynamic linker's reason in `message`. */
int32_t jhlo_load_unthreaded(const char* path, char* message, int64_t message_bytes);

/* Takes the place of "lib" in the name that the dynamic linker knows a private library by. */
#define JHLO_PRIVATE_PREFIX "jh_"

/* Edits the file of a shared library so that nothing else in the process comes to use it, and so
 * that it runs no destructor at exit. Where it needs a library of which a private copy is loaded,
 * it gets that. Returns 0, or 1 if the file cannot be edited. */
int32_t jhlo_make_private(const char* path);

/* Returns the descriptor of a copy of the file that lies in memory alone, or -1. */
int32_t jhlo_copy_to_memory(const char* path);

#endif
