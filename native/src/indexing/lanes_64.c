/* The kernels that are written once for both widths, on 64-bit elements. */
#define LANE_BITS 64

#include "indexing/arg_extreme.h"
#include "indexing/scan.h"
#include "indexing/window_select.h"
