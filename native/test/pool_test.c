/* The thread pool, through jhlo_execute. Memory is touched without atomics wherever the pool
 * promises an order, so that ThreadSanitizer checks those promises. */
#include "core/pool.h"

#include <fenv.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* More callers than the pool has workers. */
enum { CALLERS = 12, MOST_TASKS = 97, WORKSPACE_BYTES = 256, REPEATS = 3 };

#define CHECK(condition)                                            \
  if (!(condition)) {                                               \
    fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition); \
    exit(1);                                                        \
  }

/* Adds one to its own element, by way of the workspace. */
static int32_t count(const jhlo_task* task) {
  CHECK((uintptr_t)task->workspace % 64 == 0);
  memset(task->workspace, (int)task->index, WORKSPACE_BYTES);
  ((int64_t*)task->buffers[0])[task->index]++;
  CHECK(((volatile char*)task->workspace)[WORKSPACE_BYTES - 1] == task->index);
  return JHLO_OK;
}

/* Reads what the opposite task of the step before has written. */
static int32_t mirror(const jhlo_task* task) {
  int64_t tasks = *(const int64_t*)task->descriptor;
  ((int64_t*)task->buffers[1])[task->index] +=
      ((int64_t*)task->buffers[0])[tasks - 1 - task->index];
  return JHLO_OK;
}

static int32_t fail_last(const jhlo_task* task) {
  return task->index == *(const int64_t*)task->descriptor - 1 ? JHLO_FAILED : JHLO_OK;
}

static void run_round(int64_t tasks, int64_t threads) {
  int64_t data[2][MOST_TASKS] = {{0}};
  char* slots[] = {(char*)data};
  void* addresses[2];
  jhlo_frame frame = {.slots = slots, .addresses = addresses, .threads = threads};
  jhlo_buffer buffers[] = {{0, 0}, {0, sizeof data[0]}};
  jhlo_step steps[] = {{fail_last, &tasks, NULL, 0, tasks, 0},
                       {count, NULL, buffers, 1, tasks, WORKSPACE_BYTES},
                       {mirror, &tasks, buffers, 2, tasks, 0}};

  /* A failure ends the run, and leaves the pool usable. */
  CHECK(jhlo_execute(steps, 3, 1, &frame) == (tasks ? JHLO_FAILED : JHLO_OK));
  CHECK(jhlo_execute(steps + 1, 2, REPEATS, &frame) == JHLO_OK);
  for (int64_t i = 0; i < MOST_TASKS; i++) {
    CHECK(data[0][i] == (i < tasks ? REPEATS : 0));
    CHECK(data[1][i] == (i < tasks ? REPEATS * (REPEATS + 1) / 2 : 0));
  }
}

static void* call(void* rounds) {
  for (int64_t round = 0; round < *(const int64_t*)rounds; round++) {
    run_round(round * 31 % (MOST_TASKS + 1), 1 + round % 5);
    if (round % 50 == 0) usleep(1000); /* Long enough for the workers to fall asleep. */
  }
  return NULL;
}

static int32_t meet(const jhlo_task* task) {
  pthread_barrier_wait((pthread_barrier_t*)task->descriptor);
  return JHLO_OK;
}

/* Ends only if sleeping workers wake, and all the tasks run at once. */
static void check_tasks_run_together(int threads) {
  pthread_barrier_t barrier;
  pthread_barrier_init(&barrier, NULL, (unsigned)threads);
  jhlo_frame frame = {.threads = threads};
  jhlo_step step = {meet, &barrier, NULL, 0, threads, 0};
  usleep(5000);
  CHECK(jhlo_execute(&step, 1, 5, &frame) == JHLO_OK);
  pthread_barrier_destroy(&barrier);
}

static int32_t meet_and_tell_rounding(const jhlo_task* task) {
  ((int*)task->buffers[0])[task->index] = fegetround();
  return meet(task);
}

static void check_workers_do_not_inherit_rounding(void) {
  pthread_barrier_t barrier;
  pthread_barrier_init(&barrier, NULL, 2);
  int modes[2];
  void* addresses[1];
  jhlo_frame frame = {.slots = (char*[]){(char*)modes}, .addresses = addresses, .threads = 2};
  jhlo_step step = {meet_and_tell_rounding, &barrier, &(jhlo_buffer){0, 0}, 1, 2, 0};
  fesetround(FE_UPWARD);
  CHECK(jhlo_execute(&step, 1, 1, &frame) == JHLO_OK);
  fesetround(FE_TONEAREST);
  CHECK(modes[0] == FE_TONEAREST || modes[1] == FE_TONEAREST);
  pthread_barrier_destroy(&barrier);
}

enum { WIDE = 17 }; /* The caller and 16 workers. */

/* Runs a step whose tasks each need a thread of their own. */
static void run_together(int tasks) {
  pthread_barrier_t barrier;
  pthread_barrier_init(&barrier, NULL, (unsigned)tasks);
  jhlo_frame frame = {.threads = WIDE};
  CHECK(jhlo_execute(&(jhlo_step){meet, &barrier, NULL, 0, tasks, 0}, 1, 1, &frame) == JHLO_OK);
  pthread_barrier_destroy(&barrier);
}

/* With the clock taken out of it, a worker that a step has no use for has no reason to sleep. */
static void check_narrow_steps_put_nobody_to_sleep(void) {
  jhlo_pool_set_spin(INT64_MAX);
  run_together(WIDE);
  const pool_counts before = jhlo_pool_counts();
  for (int round = 0; round < 20; round++) {
    run_together(2);
    run_together(WIDE);
  }
  CHECK(jhlo_pool_counts().sleeps == before.sleeps);
  CHECK(jhlo_pool_counts().wakes == before.wakes);
}

/* Follows the check above, which leaves every worker awake. */
static void check_a_step_wakes_only_its_own_workers(void) {
  const pool_counts before = jhlo_pool_counts();
  jhlo_pool_set_spin(0);
  for (int round = 0; round <= 20; round++) {
    while (jhlo_pool_counts().sleeps < before.sleeps + WIDE - 1 + round) usleep(100);
    CHECK(jhlo_pool_counts().wakes == before.wakes + round);
    run_together(round < 20 ? 2 : WIDE);
  }
  CHECK(jhlo_pool_counts().wakes == before.wakes + 20 + WIDE - 1);
}

/* The argument is the number of rounds. */
int main(int argument_count, char** arguments) {
  int64_t rounds = argument_count > 1 ? atol(arguments[1]) : 300;
  alarm((unsigned)(120 + rounds)); /* A lost wake-up must fail, not hang. */
  check_workers_do_not_inherit_rounding();
  call(&rounds);
  check_tasks_run_together(2);
  check_tasks_run_together(5);
  pthread_t callers[CALLERS];
  for (int i = 0; i < CALLERS; i++) CHECK(pthread_create(&callers[i], NULL, call, &rounds) == 0);
  for (int i = 0; i < CALLERS; i++) pthread_join(callers[i], NULL);
  check_narrow_steps_put_nobody_to_sleep();
  check_a_step_wakes_only_its_own_workers();
  return 0;
}
