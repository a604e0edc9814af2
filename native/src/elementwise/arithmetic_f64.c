#define REAL_BITS 64
#include "elementwise/arithmetic.h"
