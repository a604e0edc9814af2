/* Reduces the arrays of several replicas. */
#include <stdalign.h>
#include <string.h>

#include "elementwise/loop.h"
#include "jhlo/kernels/replicas.h"

#if defined(__SSE2__)
#include <emmintrin.h>
#endif

enum {
  /* Short, so that loads of the sources and stores to the targets overlap in the processor. */
  BLOCK_BYTES = 1024,
  /* Results beyond this would not stay in cache, so reading their old contents first is a waste. */
  STREAMING_BYTES = 8 << 20
};

static char* at(const int64_t* table, int64_t index, int64_t offset) {
  return (char*)(intptr_t)(table[index] + offset);
}

static void store(char* target, const char* block, int64_t bytes, bool streaming) {
#if defined(__SSE2__)
  if (streaming && bytes == BLOCK_BYTES && (uintptr_t)target % sizeof(__m128i) == 0) {
    for (size_t i = 0; i < BLOCK_BYTES / sizeof(__m128i); i++) {
      _mm_stream_si128((__m128i*)target + i, _mm_load_si128((const __m128i*)block + i));
    }
    return;
  }
#endif
  (void)streaming;
  memcpy(target, block, (size_t)bytes);
}

void jhlo_combine(const void* loop, int64_t element_bytes, int64_t bytes, const int64_t* sources,
                  int64_t source_count, int64_t source_offset, const int64_t* targets,
                  int64_t target_count, int64_t target_offset) {
  alignas(64) char block[BLOCK_BYTES];
  bool streaming = bytes >= STREAMING_BYTES / target_count;
  for (int64_t done = 0; done < bytes; done += BLOCK_BYTES) {
    int64_t length = jhlo_min(BLOCK_BYTES, bytes - done);
    const char* partial = at(sources, 0, source_offset + done);
    for (int64_t i = 1; i < source_count; i++) {
      ((jhlo_loop)loop)(block, partial, at(sources, i, source_offset + done), NULL,
                        length / element_bytes, 0);
      partial = block;
    }
    for (int64_t i = 0; i < target_count; i++) {
      store(at(targets, i, target_offset + done), partial, length, streaming && partial == block);
    }
  }
#if defined(__SSE2__)
  if (streaming) _mm_sfence();
#endif
}
