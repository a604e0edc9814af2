#define REAL_BITS 32
#include "elementwise/arithmetic.h"
