#define INTERLEAVE_POLYNOMIALS

#define REAL_BITS 32
#include "elementwise/transcendental.h"
