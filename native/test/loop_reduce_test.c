/* The reduce loops, against folding each row with the elementwise loop of the same operation. */
#include "loop_testing.h"

enum { ROWS = 19 };

static int isa;

/* Floats whose sums and products are exact in any order, or for the extremes, rows in which zeros
 * of both signs and a lone NaN or infinity decide. */
static void fill_row(const char* operation, const type* t, void* row, int64_t columns) {
  const type* part = part_of(t);
  if (part->kind != FLOAT) {
    fill_awkward(t, row, columns);
    uint64_t fill = random_bits() % 4;
    for (int64_t i = 0; i < columns && fill < 2; i++) {
      if (random_bits() % (uint64_t)columns)
        set_bits(t, row, i, t->kind == PRED ? fill : 2 * fill - 1);
    }
    return;
  }
  const int64_t count = columns * t->bytes / part->bytes;
  const bool product = strcmp(operation, "multiply") == 0;
  const int offset = (int)(random_bits() % 5) * 50 - 100;
  for (int64_t i = 0; i < count; i++) {
    double value = random_bits() % 4 ? offset + (int)(random_bits() % 100) - 50
                   : offset          ? offset
                                     : -0.0;
    if (product)
      value = (i / 2 % 2 ? 2 : 0.5) * (random_bits() % 2 ? 1 : -1) *
              (i < 60      ? 1
               : i / 2 % 2 ? 0.5
                           : 2);
    set(part, row, i, product && t->kind == COMPLEX && i % 2 != i / 2 % 3 % 2 ? 0 : value);
  }
  if (t->kind == COMPLEX || count == 0) return;
  static const double RARE[] = {NAN, INFINITY, -INFINITY, 0.0, -0.0, 1, 1, 1};
  const double rare = RARE[random_bits() % COUNT(RARE)];
  for (int64_t i = 0; i < count && rare == 0; i++) set(t, row, i, -rare);
  set(t, row, (int64_t)(random_bits() % (uint64_t)count), rare);
}

static void check_shape(const char* operation, const type* t, int64_t rows, int64_t columns) {
  char name[32];
  snprintf(name, sizeof name, "reduce-%s", operation);
  jhlo_reduce_loop reduce = (jhlo_reduce_loop)find(isa, name, t);
  jhlo_loop combine = (jhlo_loop)find(isa, operation, t);
  /* Exactly as large as need be, for the address sanitizer. */
  char *in = malloc((size_t)(rows * columns * t->bytes)), *out = malloc((size_t)(rows * t->bytes));
  _Alignas(16) char initial[16] = {0}, want[16];
  for (int64_t r = 0; r < rows; r++) fill_row(operation, t, in + r * columns * t->bytes, columns);
  if (strcmp(operation, "multiply") == 0) {
    part_of(t)->kind == FLOAT ? set(part_of(t), initial, 0, 1) : set_bits(t, initial, 0, 1);
  } else if (strcmp(operation, "add") != 0 && strcmp(operation, "xor") != 0) {
    fill_row(operation, t, initial, 1);
  }
  reduce(out, in, initial, rows, columns);
  for (int64_t r = 0; r < rows; r++) {
    memcpy(want, initial, sizeof want);
    for (int64_t i = 0; i < columns; i++)
      combine(want, want, in + (r * columns + i) * t->bytes, NULL, 1, 0);
    EXPECT(same_element(t, out, r, want, 0), "%s.%s: row %d of %d x %d differs", name, t->name,
           (int)r, (int)rows, (int)columns);
  }
  free(in);
  free(out);
}

/* An inexact sum is accurate, and is the same bits however many rows are reduced with it. */
static void check_rounding(const type* t, int64_t columns) {
  jhlo_reduce_loop reduce = (jhlo_reduce_loop)find(isa, "reduce-add", t);
  char* in = malloc((size_t)(ROWS * columns * t->bytes));
  double zero = 0, alone, together[ROWS];
  for (int64_t i = 0; i < ROWS * columns; i++) set(t, in, i, i < columns ? 0.1 : random_unit());
  reduce(together, in, &zero, ROWS, columns);
  for (int r = 0; r < ROWS; r++) {
    long double exact = 0;
    for (int64_t i = 0; i < columns; i++) exact += get(t, in, r * columns + i);
    reduce(&alone, in + r * columns * t->bytes, &zero, 1, columns);
    EXPECT(same_element(t, &alone, 0, together, r), "a %s sum of %d depends on its row", t->name,
           (int)columns);
    EXPECT(fabsl(get(t, together, r) - exact) <= 32 * unit_in_last_place(t, exact),
           "a %s sum of %d is %La, not %La", t->name, (int)columns, get(t, together, r), exact);
  }
  double at_once[ROWS];
  ((jhlo_reduce_loop)find(isa, "reduce-add-square", t))(at_once, in, &zero, ROWS, columns);
  ((jhlo_loop)find(isa, "multiply", t))(in, in, in, NULL, ROWS * columns, 0);
  reduce(together, in, &zero, ROWS, columns);
  EXPECT(memcmp(at_once, together, (size_t)(ROWS * t->bytes)) == 0,
         "a %s sum of %d squares differs", t->name, (int)columns);
  free(in);
}

static const struct {
  const char* operation;
  int kinds;
} REDUCTIONS[] = {{"add", PRED | INTEGER | FLOAT | COMPLEX},
                  {"multiply", PRED | INTEGER | FLOAT | COMPLEX},
                  {"maximum", PRED | INTEGER | FLOAT},
                  {"minimum", PRED | INTEGER | FLOAT},
                  {"and", PRED | INTEGER},
                  {"or", PRED | INTEGER},
                  {"xor", PRED | INTEGER}};

static void check_type(const type* t) {
  for (int k = 0; k < COUNT(REDUCTIONS); k++) {
    if (!(REDUCTIONS[k].kinds & t->kind)) continue;
    for (int columns = 0; columns < 300; columns += columns < 70 ? 1 : 23) {
      check_shape(REDUCTIONS[k].operation, t, ROWS, columns);
    }
    check_shape(REDUCTIONS[k].operation, t, 3, 2500);
  }
  if (t->kind != FLOAT) return;
  for (int columns = 1; columns < 70; columns++) check_rounding(t, columns);
  check_rounding(t, 16384);
}

int main(void) {
  for (isa = 0; isa <= jhlo_best_isa(); isa++) {
    for (int t = 0; t < COUNT(TYPES) && is_built(isa); t++) check_type(&TYPES[t]);
  }
  return finish();
}
