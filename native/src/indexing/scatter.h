/* What the scatter kernel asks of the loops that combine its updates. */
#ifndef JHLO_INDEXING_SCATTER_H
#define JHLO_INDEXING_SCATTER_H

#include "indexing/addressing.h"

/* Combines the `run` elements at updates + from[i] into those at operand + to[i], for each i below
 * `count` in turn. The operand and the updates do not overlap. */
typedef void (*scatter_loop)(void* operand, const void* updates, const int64_t* to,
                             const int64_t* from, int64_t count, int64_t run);

#endif
