/* Copies a block of an operand into panels: the order in which register tiles read it. */
#ifndef JHLO_MATMUL_PACK_H
#define JHLO_MATMUL_PACK_H

#include "core/kernel.h"

/* Element (i, k) of the block is at data + across[i] + along[k]. */
typedef struct pack_source {
  const char* data;
  const int64_t* across;
  int64_t width;
  const int64_t* along;
  int64_t depth;
  int64_t element_bytes; /* 4 or 8. */
} pack_source;

/* A panel holds `vectors` vectors of neighbouring i for k = 0, then as many for k = 1, and so on.
 * Panels are `panel_bytes` apart. A last vector that is not full is filled with zeros. */
#define pack_panels JHLO_VARIANT(jhlo_pack_panels)
void pack_panels(char* to, int vectors, int64_t panel_bytes, const pack_source* from);

#endif
