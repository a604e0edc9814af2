/* What the scatter kernel asks of the loops that combine its updates. */
#ifndef JHLO_INDEXING_SCATTER_H
#define JHLO_INDEXING_SCATTER_H

#include "indexing/addressing.h"

/* Some updates of `run` elements each: where they go in the operand, and where they are. */
typedef struct moves {
  int64_t count;
  int64_t run;
  int64_t to[ITEM_BATCH];
  int64_t from[ITEM_BATCH];
  double scales[ITEM_BATCH]; /* Set only for the loops that scale. */
} moves;

/* Makes the moves in turn. The operand and the updates do not overlap. */
typedef void (*scatter_loop)(void* operand, const void* updates, const moves* m);

#endif
