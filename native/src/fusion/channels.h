/* Between interleaved data, such as pixels and coordinates, and a plane for each channel. */
#ifndef JHLO_FUSION_CHANNELS_H
#define JHLO_FUSION_CHANNELS_H

#include "core/kernel.h"

/* All three take from 2 to JHLO_MOST_CHANNELS channels of `count` elements, of 1, 2, 4 or 8 bytes.
 * What is written overlaps nothing else. */
#define jhlo_split_channels JHLO_VARIANT(jhlo_split_channels)
void jhlo_split_channels(char* const* planes, const char* from, int64_t count, int64_t channels,
                         int64_t element_bytes);

#define jhlo_merge_channels JHLO_VARIANT(jhlo_merge_channels)
void jhlo_merge_channels(char* to, const char* const* planes, int64_t count, int64_t channels,
                         int64_t element_bytes);

/* Takes the first channel alone, and reads nothing past its last element. */
#define jhlo_pick_channel JHLO_VARIANT(jhlo_pick_channel)
void jhlo_pick_channel(char* to, const char* from, int64_t count, int64_t channels,
                       int64_t element_bytes);

#endif
