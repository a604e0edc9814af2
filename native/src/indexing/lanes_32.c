/* The kernels that are written once for both widths, on 32-bit elements. */
#define LANE_BITS 32

#include "indexing/arg_extreme.h"
#include "indexing/scan.h"
#include "indexing/window_select.h"
