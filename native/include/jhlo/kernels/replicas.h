/* The arithmetic of collectives. */
#ifndef JHLO_KERNELS_REPLICAS_H
#define JHLO_KERNELS_REPLICAS_H

#include <stdint.h>

/* Combines `bytes` bytes of each source, from the first source to the last, with an elementwise
 * loop, and stores the result in every target. Sources and targets are tables of addresses, to each
 * of which the offset is added. No target overlaps a source. */
void jhlo_combine(const void* loop, int64_t element_bytes, int64_t bytes, const int64_t* sources,
                  int64_t source_count, int64_t source_offset, const int64_t* targets,
                  int64_t target_count, int64_t target_offset);

#endif
