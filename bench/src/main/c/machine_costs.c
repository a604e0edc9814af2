/* Measures the constants of the planner's Machine, in cycles. From the project's root, after
 * `./jhlo info`, and with the number of threads as its argument:
 *
 *   cc -O2 -march=native -Inative/include -Inative/src bench/src/main/c/machine_costs.c \
 *     build/native/libjhlo.so -Wl,-rpath,build/native -o build/machine_costs
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "core/kernel.h"

enum { SAMPLES = 21, LARGE_BYTES = 256 << 20 };

typedef float floats __attribute__((vector_size(32)));

static double cycles_per_second;
static floats* array;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static int ascending(const void* a, const void* b) {
  return (*(const double*)a > *(const double*)b) - (*(const double*)a < *(const double*)b);
}

/* Its descriptor is a number of cycles: a multiplication that needs the last one takes three. */
static int32_t compute(const jhlo_task* task) {
  uint64_t x = 3;
  for (intptr_t left = (intptr_t)task->descriptor; left > 0; left -= 3) {
    x *= x;
    __asm__ volatile("" : "+r"(x));
  }
  return JHLO_OK;
}

/* The descriptor of these two is the number of bytes in a task. */
static int32_t update(const jhlo_task* task) {
  const intptr_t count = (intptr_t)task->descriptor / (intptr_t)sizeof(floats);
  floats* part = array + task->index * count;
  for (intptr_t i = 0; i < count; i++) part[i] += 1;
  return JHLO_OK;
}

static int32_t scan(const jhlo_task* task) {
  const intptr_t count = (intptr_t)task->descriptor / (intptr_t)sizeof(floats);
  const volatile floats* part = array + task->index * count;
  for (intptr_t i = 0; i < count; i++) (void)part[i];
  return JHLO_OK;
}

static jhlo_step step(jhlo_kernel kernel, intptr_t amount, int64_t tasks) {
  return (jhlo_step){(const void*)kernel, (const void*)amount, NULL, 0, tasks, 0};
}

/* The median time of the two steps, one after the other. */
static double cycles(jhlo_step first, jhlo_step second, int64_t threads, int64_t repeats) {
  jhlo_frame frame = {.threads = threads};
  const jhlo_step steps[] = {first, second};
  double times[SAMPLES];
  for (int i = 0; i < SAMPLES; i++) {
    const double start = now();
    jhlo_execute(steps, 2, repeats, &frame);
    times[i] = (now() - start) * cycles_per_second / (double)repeats;
  }
  qsort(times, SAMPLES, sizeof *times, ascending);
  return times[SAMPLES / 2];
}

static double each(jhlo_step only, int64_t threads, int64_t repeats) {
  return cycles(only, only, threads, repeats) / 2;
}

int main(int count, char** arguments) {
  const int64_t threads = count > 1 ? atol(arguments[1]) : 2;
  array = memset((void*)(intptr_t)jhlo_allocate(LARGE_BYTES), 0, LARGE_BYTES);
  cycles_per_second = 1;
  cycles_per_second = 3e6 / each(step(compute, 3000000, 1), 1, 1);
  printf("%.2f GHz\n", cycles_per_second / 1e9);
  printf("launch %.0f\n", each(step(compute, 0, 1), 1, 10000));
  const double few = each(step(compute, 9600, threads), threads, 200);
  const double many = each(step(compute, 300, 32 * threads), threads, 200);
  printf("task %.0f\n", (many - few) / 31);
  for (intptr_t work = 1500; work <= 96000; work *= 4) {
    const double alone = each(step(compute, work, 1), 1, 50);
    printf("fork and join around %ld: %.0f\n", work,
           each(step(compute, work, threads), threads, 200) - alone);
  }
  for (intptr_t bytes = 16 << 10; bytes <= 1 << 20; bytes *= 2) {
    const jhlo_step whole = step(update, bytes, 1), shared = step(update, bytes / threads, threads);
    const double alone = each(whole, 1, 50);
    printf("update of %ld KiB: alone %.0f, shared %.0f, shared between steps of one thread %.0f\n",
           bytes >> 10, alone, each(shared, threads, 50),
           cycles(whole, shared, threads, 50) - alone);
  }
  for (intptr_t bytes = 4 << 20; bytes <= LARGE_BYTES; bytes *= 8) {
    printf("bytes a cycle from %ld MiB: %.1f\n", bytes >> 20,
           (double)bytes / each(step(scan, bytes, 1), 1, 1));
  }
  return 0;
}
