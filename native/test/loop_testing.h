/* What the tests of the tile loops share: element types at run time, and test values. */
#ifndef JHLO_TEST_LOOP_TESTING_H
#define JHLO_TEST_LOOP_TESTING_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "elementwise/loop.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof(array)[0]))

typedef enum { PRED = 1, SIGNED = 2, UNSIGNED = 4, HALF = 8, FLOAT = 16, COMPLEX = 32 } kind;
enum { INTEGER = SIGNED | UNSIGNED, REAL = PRED | INTEGER | HALF | FLOAT };

typedef struct {
  const char* name;
  kind kind;
  int bytes;
  int mantissa_bits;
} type;

static const type TYPES[] = {
    {"pred", PRED, 1, 0},    {"s8", SIGNED, 1, 0},    {"s16", SIGNED, 2, 0},
    {"s32", SIGNED, 4, 0},   {"s64", SIGNED, 8, 0},   {"u8", UNSIGNED, 1, 0},
    {"u16", UNSIGNED, 2, 0}, {"u32", UNSIGNED, 4, 0}, {"u64", UNSIGNED, 8, 0},
    {"f16", HALF, 2, 10},    {"bf16", HALF, 2, 7},    {"f32", FLOAT, 4, 23},
    {"f64", FLOAT, 8, 52},   {"c64", COMPLEX, 8, 23}, {"c128", COMPLEX, 16, 52}};

static int failures;

#define EXPECT(condition, ...)              \
  do {                                      \
    if (!(condition) && ++failures <= 40) { \
      printf(__VA_ARGS__);                  \
      printf("\n");                         \
    }                                       \
  } while (0)

static inline int finish(void) {
  printf("%d failures\n", failures);
  return failures != 0;
}

static inline const type* type_named(const char* name) {
  const type* t = TYPES;
  while (strcmp(t->name, name) != 0) t++;
  return t;
}

static inline const type* part_of(const type* t) {
  return t->kind != COMPLEX ? t : type_named(t->bytes == 8 ? "f32" : "f64");
}

static inline const void* find(int isa, const char* operation, const type* t) {
  char name[80];
  snprintf(name, sizeof name, "%s.%s", operation, t->name);
  const void* function = jhlo_find(isa, name);
  if (!function) {
    printf("no loop %s for instruction set %d\n", name, isa);
    exit(1);
  }
  return function;
}

/* Whether this instruction set was built, and is not merely served by the one below it. */
static inline bool is_built(int isa) {
  const void* loop = jhlo_find(isa, "add.f32");
  return loop && (isa == 0 || loop != jhlo_find(isa - 1, "add.f32"));
}

/* Marsaglia's xorshift, scrambled by a multiplication. */
static inline uint64_t random_bits(void) {
  static uint64_t state = 88172645463325252u;
  state ^= state << 13;
  state ^= state >> 7;
  state ^= state << 17;
  return state * 0x9e3779b97f4a7c15u ^ state >> 32;
}

static inline double random_unit(void) { return (double)(random_bits() >> 11) * 0x1p-53; }

static inline uint64_t get_bits(const type* t, const void* array, int64_t i) {
  uint64_t bits = 0;
  memcpy(&bits, (const char*)array + i * t->bytes, (size_t)t->bytes);
  return bits;
}

static inline void set_bits(const type* t, void* array, int64_t i, uint64_t bits) {
  memcpy((char*)array + i * t->bytes, &bits, (size_t)t->bytes);
}

static inline int exponent_bias(const type* t) {
  return (1 << (8 * t->bytes - 2 - t->mantissa_bits)) - 1;
}

/* The spacing of a float type's numbers around a value. */
static inline long double unit_in_last_place(const type* t, long double value) {
  int least = 1 - exponent_bias(t);
  return ldexpl(1, (int)jhlo_max(value == 0 ? least : ilogbl(value), least) - t->mantissa_bits);
}

/* An element of a real type. A long double holds every one exactly. */
static inline long double get(const type* t, const void* array, int64_t i) {
  if (t->kind == FLOAT) return t->bytes == 4 ? ((const float*)array)[i] : ((const double*)array)[i];
  uint64_t bits = get_bits(t, array, i);
  bool negative = bits >> (8 * t->bytes - 1);
  if (t->kind != HALF) return t->kind == SIGNED && negative ? bits - ldexpl(1, 8 * t->bytes) : bits;
  int exponent = (int)(bits & 0x7fff) >> t->mantissa_bits, one = 1 << t->mantissa_bits;
  int fraction = (int)bits % one, bias = exponent_bias(t);
  long double size = exponent == 2 * bias + 1 ? (fraction ? NAN : INFINITY)
                     : exponent == 0          ? ldexpl(fraction, 1 - bias - t->mantissa_bits)
                                     : ldexpl(one + fraction, exponent - bias - t->mantissa_bits);
  return negative ? -size : size;
}

/* Sets an element of f32 or f64. */
static inline void set(const type* t, void* array, int64_t i, long double value) {
  if (t->bytes == 4) {
    ((float*)array)[i] = (float)value;
  } else {
    ((double*)array)[i] = (double)value;
  }
}

/* Equal with zeros of one sign, or both NaN. */
static inline bool same_value(long double a, long double b) {
  return (isnan(a) && isnan(b)) || (a == b && !signbit(a) == !signbit(b));
}

static inline bool same_element(const type* t, const void* a, int64_t i, const void* b, int64_t j) {
  const type* part = part_of(t);
  const int parts = t->bytes / part->bytes;
  for (int k = 0; k < parts; k++) {
    if (!same_value(get(part, a, parts * i + k), get(part, b, parts * j + k))) return false;
  }
  return true;
}

/* Special values, ties, limits of other types, ordinary numbers and raw bits, mixed. */
static inline void fill_awkward(const type* t, void* array, int64_t n) {
  static const double SPECIAL[] = {
      0,   1,     2,     3,     0.5,     1.5,      2.5,       INFINITY,
      NAN, 127.5, 65504, 65520, 0x1p-25, 0x1p-149, 0x1p-1074, 0.4999999701976776};
  if (t->kind == COMPLEX) {
    fill_awkward(part_of(t), array, 2 * n);
    return;
  }
  for (int64_t i = 0; i < n; i++) {
    uint64_t bits = random_bits(), choice = random_bits() % 4, power = 1ULL << bits % 64;
    set_bits(t, array, i, t->kind == PRED ? bits & 1 : bits);
    if (t->kind == PRED || choice == 0) continue;
    if (t->kind != FLOAT) {
      uint64_t top = 1ULL << (8 * t->bytes - 1), near = bits / 64 % 5 - 2;
      set_bits(t, array, i,
               choice == 1   ? bits % 70
               : choice == 2 ? power + near
                             : (bits >> 63) * top + near);
      continue;
    }
    long double size = choice == 1   ? SPECIAL[bits % COUNT(SPECIAL)]
                       : choice == 2 ? power + (long double)(bits / 64 % 5) / 2 - 1
                                     : 10 * random_unit();
    set(t, array, i, bits >> 63 ? -size : size);
  }
}

#endif
