/* Copies of many rows that are each shorter than a vector, such as pixels and coordinates. */
#ifndef JHLO_FUSION_NARROW_H
#define JHLO_FUSION_NARROW_H

#include "fusion/strided.h"

/* With fewer rows, finding the shuffle costs more than it saves. */
enum { NARROW_ROWS = 32 };

/* As jhlo_copy_strided, into rows without gaps, as far as shuffles of whole vectors can do it. It
 * returns how many rows it has copied, which are the first, and may be none. */
#define jhlo_copy_narrow JHLO_VARIANT(jhlo_copy_narrow)
int64_t jhlo_copy_narrow(char* to, const strided* from, int64_t rows, int64_t columns,
                         int64_t element_bytes);

#endif
