/* The thread pool.
 *
 * A caller posts its step on a free board. The tasks are dealt into one lane for each thread, so
 * that from step to step the same thread meets the same part of an array, still in its cache. A
 * thread that has emptied its own lane takes from the others. The caller waits only for workers
 * that have entered its board, and those leave as soon as no task is left.
 */
#define _GNU_SOURCE
#include "core/pool.h"

#include <fenv.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdalign.h>
#include <stdatomic.h>
#include <time.h>

#include "core/workspace.h"

enum {
  MAX_THREADS = 256,
  BOARDS = 8, /* Callers beyond this many have enough company, and work alone. */
  /* LAPACK keeps large arrays on the stack. */
  WORKER_STACK_BYTES = 16 << 20,
  /* Waking a sleeper takes about 50 us in a virtual machine. This spans the serial steps between
   * two parallel ones in the models under bench/. */
  SPIN_NANOSECONDS = 300 * 1000,
  /* How long a thread leaves the next lane to its owner. Measured on Zen 5, from 2 to 8 us. */
  GRACE_NANOSECONDS = 4 * 1000,
  SPINS_BETWEEN_YIELDS = 256
};

typedef struct lane {
  alignas(64) atomic_int_fast64_t next;
  int64_t end;
} lane;

/* `gate` counts the workers inside, in steps of VISITOR, and has OPEN set while more may enter. */
enum { OPEN = 1, VISITOR = 2 };

typedef struct board {
  alignas(64) atomic_bool taken;
  alignas(64) atomic_uint gate;
  atomic_int status;
  atomic_int lane_count;
  const jhlo_step* step;
  jhlo_frame* frame;
  lane lanes[MAX_THREADS];
} board;

static board boards[BOARDS];
static alignas(64) atomic_uint_fast64_t postings;
static alignas(64) atomic_int sleepers;
static atomic_int workers;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t posted = PTHREAD_COND_INITIALIZER;

/* Yields now and then, so that waiting does not starve the awaited when cores are short. */
static void relax(unsigned spins) {
  if (spins % SPINS_BETWEEN_YIELDS == 0) {
    sched_yield();
    return;
  }
#if defined(__x86_64__)
  __builtin_ia32_pause();
#elif defined(__aarch64__)
  __asm__ volatile("yield");
#endif
}

static int64_t nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

void jhlo_pool_start_clock(jhlo_frame* frame) {
  const int64_t left = jhlo_min(frame->nanoseconds_left, INT64_MAX / 2);
  frame->deadline = left > 0 ? nanoseconds() + left : 0;
}

JHLO_INLINE int32_t run_task(const jhlo_step* step, const jhlo_task* task) {
  const int64_t deadline = task->frame->deadline;
  return deadline && nanoseconds() >= deadline ? JHLO_TIMED_OUT : ((jhlo_kernel)step->kernel)(task);
}

JHLO_INLINE bool has_tasks(lane* of) {
  return atomic_load_explicit(&of->next, memory_order_relaxed) < of->end;
}

/* A task that changes threads takes its data along, and slows both in the next step too. */
static void leave_to_owner(lane* other) {
  const int64_t deadline = nanoseconds() + GRACE_NANOSECONDS;
  while (has_tasks(other) && nanoseconds() < deadline) relax(1);
}

static void take_tasks(board* job, int own_lane, void* memory) {
  const jhlo_step* step = job->step;
  jhlo_task task = {step->descriptor, job->frame->addresses, 0, memory, job->frame};
  int lane_count = atomic_load_explicit(&job->lane_count, memory_order_relaxed);
  for (int i = 0; i < lane_count; i++) {
    lane* from = &job->lanes[(own_lane + i) % lane_count];
    if (i == 1 && has_tasks(from)) leave_to_owner(from);
    while (has_tasks(from)) {
      task.index = atomic_fetch_add_explicit(&from->next, 1, memory_order_relaxed);
      if (task.index >= from->end) break;
      int32_t status = run_task(step, &task);
      if (status != JHLO_OK) atomic_store_explicit(&job->status, status, memory_order_relaxed);
    }
  }
}

/* Helps with the board's step, and says whether that step had a lane for this worker. */
static bool visit(board* job, int own_lane) {
  unsigned gate = atomic_load(&job->gate);
  do {
    if (!(gate & OPEN)) return false;
  } while (!atomic_compare_exchange_weak(&job->gate, &gate, gate + VISITOR));
  bool wanted = own_lane < atomic_load_explicit(&job->lane_count, memory_order_relaxed);
  if (wanted) {
    /* A worker that gets no memory leaves its share to the caller. */
    workspace* own = jhlo_workspace();
    if (jhlo_workspace_reserve(own, job->step->workspace_bytes))
      take_tasks(job, own_lane, own->memory);
  }
  atomic_fetch_sub(&job->gate, VISITOR);
  return wanted;
}

static void await_posting(uint64_t seen, bool spin) {
  int64_t deadline = nanoseconds() + SPIN_NANOSECONDS;
  for (unsigned spins = 1; spin; spins++) {
    if (atomic_load(&postings) != seen) return;
    relax(spins);
    spin = spins % SPINS_BETWEEN_YIELDS != 0 || nanoseconds() < deadline;
  }
  jhlo_workspace_trim(jhlo_workspace());
  pthread_mutex_lock(&lock);
  atomic_fetch_add(&sleepers, 1);
  while (atomic_load(&postings) == seen) pthread_cond_wait(&posted, &lock);
  atomic_fetch_sub(&sleepers, 1);
  pthread_mutex_unlock(&lock);
}

static void* work(void* argument) {
  int own_lane = (int)(intptr_t)argument;
  fesetenv(FE_DFL_ENV); /* Not that of whichever thread started this one. */
  for (;;) {
    uint64_t seen = atomic_load(&postings);
    bool needed = false;
    for (int i = 0; i < BOARDS; i++) needed |= visit(&boards[i], own_lane);
    /* A worker that came too late for a step still expects the next, if that one had its lane. */
    needed |= own_lane < atomic_load_explicit(&boards[0].lane_count, memory_order_relaxed);
    await_posting(seen, needed);
  }
  return NULL;
}

/* If the system refuses a thread, the tasks go to those that exist. */
static void start_workers(int wanted) {
  pthread_mutex_lock(&lock);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, WORKER_STACK_BYTES);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  /* Workers inherit this mask, so signals meant for the JVM go to threads that it knows. */
  sigset_t all, before;
  sigfillset(&all);
  sigdelset(&all, SIGSEGV);
  sigdelset(&all, SIGBUS);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  for (int count = atomic_load(&workers); count < wanted; atomic_store(&workers, ++count)) {
    pthread_t thread;
    if (pthread_create(&thread, &attributes, work, (void*)(intptr_t)(count + 1))) break;
    pthread_setname_np(thread, "jhlo-worker");
  }
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  pthread_attr_destroy(&attributes);
  pthread_mutex_unlock(&lock);
}

static board* take_board(void) {
  for (int i = 0; i < BOARDS; i++) {
    if (!atomic_exchange(&boards[i].taken, true)) return &boards[i];
  }
  return NULL;
}

static void post(board* job, const jhlo_step* step, jhlo_frame* frame) {
  int lane_count = (int)jhlo_min(jhlo_min(frame->threads, step->tasks), MAX_THREADS);
  if (atomic_load(&workers) < lane_count - 1) start_workers(lane_count - 1);
  job->step = step;
  job->frame = frame;
  atomic_store_explicit(&job->lane_count, lane_count, memory_order_relaxed);
  atomic_store_explicit(&job->status, JHLO_OK, memory_order_relaxed);
  for (int i = 0; i < lane_count; i++) {
    atomic_store_explicit(&job->lanes[i].next, step->tasks * i / lane_count, memory_order_relaxed);
    job->lanes[i].end = step->tasks * (i + 1) / lane_count;
  }
  atomic_store(&job->gate, OPEN);
  atomic_fetch_add(&postings, 1);
  if (atomic_load(&sleepers) > 0) {
    pthread_mutex_lock(&lock);
    pthread_cond_broadcast(&posted);
    pthread_mutex_unlock(&lock);
  }
}

static int32_t run_alone(const jhlo_step* step, jhlo_frame* frame, void* memory) {
  jhlo_task task = {step->descriptor, frame->addresses, 0, memory, frame};
  int32_t status = JHLO_OK;
  for (; task.index < step->tasks && status == JHLO_OK; task.index++) {
    status = run_task(step, &task);
  }
  return status;
}

int32_t jhlo_pool_run(const jhlo_step* step, jhlo_frame* frame, void* memory) {
  board* job = step->tasks > 1 && frame->threads > 1 ? take_board() : NULL;
  if (!job) return run_alone(step, frame, memory);

  post(job, step, frame);
  take_tasks(job, 0, memory);
  atomic_fetch_and(&job->gate, ~(unsigned)OPEN);
  for (unsigned spins = 1; atomic_load(&job->gate) != 0; spins++) relax(spins);
  int32_t status = atomic_load_explicit(&job->status, memory_order_relaxed);
  atomic_store(&job->taken, false);
  return status;
}
