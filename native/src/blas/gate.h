/* Limits how many threads are inside OpenBLAS, which has a fixed number of buffers for them and
 * ends the process when those run out. Every use of OpenBLAS lies between these two calls. */
#ifndef JHLO_BLAS_GATE_H
#define JHLO_BLAS_GATE_H

void jhlo_blas_enter(void);
void jhlo_blas_leave(void);

#endif
