/* Fetches the next tile of a fusion's large arrays while this one is computed.
 *
 * A tile program touches memory in one instruction and then not at all for several, so the
 * processor's own prefetchers, which run only a little ahead of use, sit idle most of the time. */
#ifndef JHLO_FUSION_LOOKAHEAD_H
#define JHLO_FUSION_LOOKAHEAD_H

#include "fusion/access.h"

enum { LINE_BYTES = 64 };

typedef struct stream {
  const char* next;
  int64_t bytes_left;
  int64_t share;
} stream;

typedef struct lookahead {
  int64_t count;
  stream streams[JHLO_MAX_STREAMS];
} lookahead;

JHLO_INLINE void aim_at(lookahead* ahead, const jhlo_fusion* fusion, void* const* buffers,
                        const tile* next) {
  ahead->count = 0;
  for (int64_t i = 0; i < fusion->stream_count && next->rows > 0; i++) {
    const char* start = find_in_place(&fusion->streams[i], buffers, next, 1);
    int64_t bytes = next->rows * next->columns * fusion->streams[i].element_bytes;
    if (start) {
      int64_t share = (uint32_t)(bytes / LINE_BYTES) / (uint32_t)fusion->pass_count + 1;
      ahead->streams[ahead->count++] = (stream){start, bytes, share * LINE_BYTES};
    }
  }
}

JHLO_INLINE void fetch_share(lookahead* ahead) {
  for (stream* from = ahead->streams; from < ahead->streams + ahead->count; from++) {
    int64_t bytes = jhlo_min(from->share, from->bytes_left);
    for (int64_t i = 0; i < bytes; i += LINE_BYTES) __builtin_prefetch(from->next + i, 0, 2);
    from->next += bytes;
    from->bytes_left -= bytes;
  }
}

#endif
