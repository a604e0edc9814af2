/* The whole interface between jhlo's Java and its C. jextract reads this header.
 *
 * Java looks kernels up by name, describes each launch in a jhlo_step, and hands a run of steps to
 * jhlo_execute. The other files under kernels/ hold the descriptors that kernels are launched with.
 * Java has checked everything static in a descriptor; a kernel bounds whatever depends on data.
 */
#ifndef JHLO_KERNELS_H
#define JHLO_KERNELS_H

#include <stdint.h>

#include "kernels/blas.h"
#include "kernels/blocks.h"
#include "kernels/convolution.h"
#include "kernels/custom_call.h"
#include "kernels/fft.h"
#include "kernels/fusion.h"
#include "kernels/indexing.h"
#include "kernels/lapack.h"
#include "kernels/matmul.h"
#include "kernels/mpi.h"
#include "kernels/narrow.h"
#include "kernels/random.h"
#include "kernels/replicas.h"
#include "kernels/sort.h"
#include "kernels/step.h"

/* Raised whenever this interface changes meaning. */
#define JHLO_ABI_VERSION 5

int32_t jhlo_abi_version(void);

#endif
