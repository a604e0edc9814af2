#include "fusion/channels.h"

/* GCC makes shuffles of these loops, and leaves their ends to scalar code. */
#pragma GCC optimize("tree-vectorize", "vect-cost-model=dynamic", "no-strict-aliasing")

/* Runs the statement for each i below `count`, with `channels` as the constant n. */
#define EACH_POINT(...)           \
  if (channels == 2) {            \
    EACH_POINT_OF(2, __VA_ARGS__) \
  } else if (channels == 3) {     \
    EACH_POINT_OF(3, __VA_ARGS__) \
  } else {                        \
    EACH_POINT_OF(4, __VA_ARGS__) \
  }
#define EACH_POINT_OF(constant, ...) \
  enum { n = constant };             \
  _Pragma("GCC ivdep") for (int64_t i = 0; i < count; i++) { __VA_ARGS__; }

#define PLANES(T)                                                                  \
  T *a = (T*)planes[0], *b = (T*)planes[1], *c = (T*)planes[channels > 2 ? 2 : 0], \
    *d = (T*)planes[channels - 1]

#define DEFINE_CHANNELS(bits, T)                                                                  \
  static void split_##bits(char* const* planes, const T* from, int64_t count, int64_t channels) { \
    PLANES(T);                                                                                    \
    EACH_POINT(const T w = from[n * i], x = from[n * i + 1], y = from[n * i + (n > 2 ? 2 : 0)],   \
               z = from[n * i + n - 1];                                                           \
               a[i] = w; b[i] = x; if (n > 2) c[i] = y; if (n > 3) d[i] = z)                      \
  }                                                                                               \
  static void merge_##bits(T* to, const char* const* planes, int64_t count, int64_t channels) {   \
    PLANES(const T);                                                                              \
    EACH_POINT(const T w = a[i], x = b[i], y = c[i], z = d[i]; to[n * i] = w; to[n * i + 1] = x;  \
               if (n > 2) to[n * i + 2] = y; if (n > 3) to[n * i + 3] = z)                        \
  }                                                                                               \
  static void pick_##bits(T* to, const T* from, int64_t count, int64_t channels) {                \
    EACH_POINT(to[i] = from[n * i])                                                               \
  }

DEFINE_CHANNELS(8, uint8_t)
DEFINE_CHANNELS(16, uint16_t)
DEFINE_CHANNELS(32, uint32_t)
DEFINE_CHANNELS(64, uint64_t)

#define BY_SIZE(function, to, from)                                               \
  if (element_bytes == 1) function##_8((void*)to, (void*)from, count, channels);  \
  if (element_bytes == 2) function##_16((void*)to, (void*)from, count, channels); \
  if (element_bytes == 4) function##_32((void*)to, (void*)from, count, channels); \
  if (element_bytes == 8) function##_64((void*)to, (void*)from, count, channels)

void jhlo_split_channels(char* const* planes, const char* from, int64_t count, int64_t channels,
                         int64_t element_bytes) {
  BY_SIZE(split, planes, from);
}

void jhlo_merge_channels(char* to, const char* const* planes, int64_t count, int64_t channels,
                         int64_t element_bytes) {
  BY_SIZE(merge, to, planes);
}

void jhlo_pick_channel(char* to, const char* from, int64_t count, int64_t channels,
                       int64_t element_bytes) {
  BY_SIZE(pick, to, from);
}
