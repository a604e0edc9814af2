/* Every loop exists, and keeps the contract of loop.h: at any length, with any operands scalar, and
 * in place, it gives what it gives for each element alone, and touches nothing else. */
#include <sys/mman.h>
#include <unistd.h>

#include "loop_testing.h"

enum { LONGEST = 600, WIDEST = 16 };

/* Each buffer ends at a page that cannot be touched, so that going past it is a crash. */
static char* buffer_ends[4];

static char* guarded_end(void) {
  size_t page = (size_t)sysconf(_SC_PAGESIZE), bytes = ((LONGEST + 1) * WIDEST / page + 1) * page;
  char* start =
      mmap(NULL, bytes + page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED || mprotect(start + bytes, page, PROT_NONE) != 0) exit(2);
  return start + bytes;
}

typedef struct {
  const char* operation;
  const type* named;
  const type* result;
  const type* operands[3];
  int operand_count;
  jhlo_loop loop;
} signature;

static _Alignas(16) char values[3][LONGEST * WIDEST];

static void check_call(const signature* s, int n, unsigned scalars, int aliased, const char* want) {
  char* in[3] = {NULL, NULL, NULL};
  for (int k = 0; k < s->operand_count; k++) {
    int bytes = (scalars >> k & 1 ? 1 : n) * s->operands[k]->bytes;
    in[k] = memcpy(buffer_ends[k] - bytes, values[k], (size_t)bytes);
  }
  char* out = aliased >= 0 ? in[aliased] : buffer_ends[3] - n * s->result->bytes;
  if (aliased < 0) memset(out, 0x55, (size_t)(n * s->result->bytes));
  out[-1] = 0x77;
  s->loop(out, in[0], in[1], in[2], n, scalars);
  bool same = memcmp(out, want, (size_t)(n * s->result->bytes)) == 0;
  for (int i = 0; i < n && !same; i++) {
    EXPECT(same_element(s->result, out, i, want, i),
           "%s.%s: element %d of %d differs, with scalars %u and in place of operand %d",
           s->operation, s->named->name, i, n, scalars, aliased);
  }
  EXPECT(out[-1] == 0x77, "%s.%s wrote before its result", s->operation, s->named->name);
}

static void check_values(const signature* s, unsigned scalars) {
  static _Alignas(16) char want[LONGEST * WIDEST];
  /* Two blocks of the widest vectors and a tail. */
  const int longest = s->named->kind == COMPLEX ? 19 : LONGEST / s->result->bytes;
  for (int i = 0; i < longest; i++) {
    const char* in[3] = {NULL, NULL, NULL};
    for (int k = 0; k < s->operand_count; k++) {
      in[k] = values[k] + (scalars >> k & 1 ? 0 : i * s->operands[k]->bytes);
    }
    s->loop(want + i * s->result->bytes, in[0], in[1], in[2], 1, 0);
  }
  for (int n = 1; n <= longest; n += n < 70 ? 1 : 7) {
    check_call(s, n, scalars, -1, want);
    for (int k = 0; k < s->operand_count; k++) {
      if (!(scalars >> k & 1) && s->operands[k]->bytes == s->result->bytes) {
        check_call(s, n, scalars, k, want);
      }
    }
  }
}

static void check(int isa, const char* operation, const type* t, int operands, const type* result) {
  signature s = {operation, t, result, {t, t, t}, operands, (jhlo_loop)find(isa, operation, t)};
  if (strncmp(operation, "convert.", 8) == 0) s.operands[0] = type_named(operation + 8);
  if (strcmp(operation, "select") == 0) s.operands[0] = type_named("pred");
  if (strcmp(operation, "reduce-precision") == 0) {
    s.operands[1] = s.operands[2] = type_named("s32");
    fill_awkward(t, values[0], LONGEST);
    *(int32_t*)values[1] = 5;
    *(int32_t*)values[2] = 10;
    check_values(&s, 6);
    return;
  }
  for (unsigned scalars = 0; scalars + 1 < 1u << operands; scalars++) {
    for (int k = 0; k < operands; k++) fill_awkward(s.operands[k], values[k], LONGEST);
    check_values(&s, scalars);
    if (t->kind != FLOAT || s.operands[0] != t) continue;
    /* Blocks with no unusual lane take another path. */
    for (int i = 0; i < operands * LONGEST; i++)
      set(t, values[i % operands], i / operands, 9 * random_unit());
    check_values(&s, scalars);
  }
}

typedef enum { SAME, TO_PRED, TO_PART, TO_COMPLEX } result_rule;

static const struct {
  int kinds;
  int operands;
  result_rule result;
  const char* operations;
} FAMILIES[] = {
    {PRED | INTEGER, 1, SAME, "not"},
    {PRED | INTEGER, 2, SAME, "and or xor"},
    {PRED | INTEGER | FLOAT, 2, SAME, "maximum minimum"},
    {PRED | INTEGER | FLOAT | COMPLEX, 2, SAME, "add multiply"},
    {INTEGER, 1, SAME, "popcnt count-leading-zeros"},
    {INTEGER, 2, SAME, "shift-left shift-right-arithmetic shift-right-logical"},
    {INTEGER | FLOAT, 2, SAME, "remainder"},
    {INTEGER | FLOAT | COMPLEX, 1, SAME, "negate sign"},
    {INTEGER | FLOAT | COMPLEX, 1, TO_PART, "abs"},
    {INTEGER | FLOAT | COMPLEX, 2, SAME, "subtract divide power"},
    {FLOAT, 1, SAME, "floor ceil round-nearest-afz round-nearest-even erf"},
    {FLOAT, 1, TO_PRED, "is-finite"},
    {FLOAT, 2, SAME, "subtract-exponential add-rectify at-most at-least"},
    {FLOAT, 1, SAME, "sigmoid silu rectify hard-swish"},
    {FLOAT, 3, SAME, "gelu add-clip"},
    {FLOAT, 2, TO_COMPLEX, "complex"},
    {FLOAT, 3, SAME,
     "multiply-add multiply-subtract negate-multiply-add add-add multiply-multiply add-multiply "
     "subtract-multiply add-maximum reduce-precision"},
    {FLOAT | COMPLEX, 1, SAME,
     "sqrt rsqrt cbrt exponential exponential-minus-one log log-plus-one logistic sine cosine tan "
     "tanh acos acosh asin asinh atanh cosh sinh"},
    {FLOAT | COMPLEX, 2, SAME, "atan2"},
    {COMPLEX, 1, TO_PART, "real imag"},
    {PRED | INTEGER | FLOAT | COMPLEX, 2, TO_PRED, "compare-eq compare-ne"},
    {PRED | INTEGER | FLOAT, 2, TO_PRED, "compare-lt compare-le"},
    {HALF | FLOAT, 2, TO_PRED,
     "compare-total-eq compare-total-ne compare-total-lt compare-total-le"},
    {HALF | FLOAT, 2, SAME, "next-after"},
    {REAL | COMPLEX, 3, SAME, "select"},
    {REAL, 1, SAME,
     "convert.pred convert.s8 convert.s16 convert.s32 convert.s64 convert.u8 convert.u16 "
     "convert.u32 convert.u64 convert.f16 convert.bf16 convert.f32 convert.f64"},
};

static void check_type(int isa, const type* t) {
  const type* results[] = {t, type_named("pred"), part_of(t),
                           type_named(t->bytes == 4 ? "c64" : "c128")};
  for (int f = 0; f < COUNT(FAMILIES); f++) {
    if (!(FAMILIES[f].kinds & t->kind)) continue;
    char names[256];
    strcpy(names, FAMILIES[f].operations);
    for (char* name = strtok(names, " "); name; name = strtok(NULL, " ")) {
      check(isa, name, t, FAMILIES[f].operands, results[FAMILIES[f].result]);
    }
  }
  if (t->kind == FLOAT && t->bytes == 4) {
    check(isa, "round-to-f16", t, 1, t);
    check(isa, "round-to-bf16", t, 1, t);
  }
  if (t->kind == UNSIGNED && t->bytes >= 4) {
    check(isa, "rotate-left", t, 2, t);
    check(isa, "rotate-left-xor", t, 3, t);
  }
}

int main(void) {
  for (int k = 0; k < 4; k++) buffer_ends[k] = guarded_end();
  for (int isa = 0; isa <= jhlo_best_isa(); isa++) {
    for (int t = 0; t < COUNT(TYPES) && is_built(isa); t++) check_type(isa, &TYPES[t]);
  }
  return finish();
}
