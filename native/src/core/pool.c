/* The thread pool.
 *
 * A caller deals its step's tasks into one lane for each thread, and invites an idle worker to each
 * lane but its own. It asks the workers in the same order each time, so that from step to step the
 * same thread meets the same part of an array, still in its cache. A thread that has emptied its
 * lane takes from the others.
 *
 * A worker waits on a mailbox of its own, so a step touches only the workers that it invites, and
 * no word is written by all of them. The caller withdraws the invitations that were not taken up,
 * and so never waits for a worker that has not started.
 *
 * Every hand-over is sequentially consistent, which is what orders a step's memory on processors
 * with weak ordering: the invitation publishes the job, and emptying the mailbox the results. Only
 * the lanes' counters are relaxed, and they publish nothing.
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

#include "core/system.h"
#include "core/workspace.h"

enum {
  MAX_THREADS = 256,
  /* LAPACK keeps large arrays on the stack. */
  WORKER_STACK_BYTES = 16 << 20,
  /* How long a thread leaves the next lane to its owner. Measured on Zen 5, from 2 to 8 us. */
  GRACE_NANOSECONDS = 4 * 1000,
  SPINS_BETWEEN_YIELDS = 256,
  /* A worker stops after so many empty lanes in a row. If all looked at all, a step's end would
   * cost cache misses by the square of the threads. The caller looks at all. */
  EMPTY_LANES = 3,
  /* Each thread wakes so many sleepers, since each takes it some microseconds. */
  WAKES = 3
};

/* Waking a sleeper takes about 50 us in a virtual machine. This spans the narrow steps between two
 * wide ones in the models under bench/. */
static atomic_int_fast64_t spin_nanoseconds = 300 * 1000;

typedef struct worker {
  /* 0, or the address of the lane that it is invited to, plus ACCEPTED once it works there. */
  alignas(64) atomic_uintptr_t mailbox;
  atomic_bool asleep;
  alignas(64) pthread_mutex_t lock;
  pthread_cond_t invited;
} worker;

enum { ACCEPTED = 1 };

typedef struct lane {
  alignas(64) atomic_int_fast64_t next;
  int64_t end;
  struct job* job;
  _Atomic(worker*) guest; /* Or NULL, if none was idle. */
} lane;

/* It lives on the caller's stack. */
typedef struct job {
  const jhlo_step* step;
  jhlo_frame* frame;
  lane* lanes;
  int lane_count;
  atomic_int status;
} job;

static worker workers[MAX_THREADS - 1];
static atomic_int worker_count;
static pthread_mutex_t starting = PTHREAD_MUTEX_INITIALIZER;
static alignas(64) atomic_int_fast64_t sleeps, wakes;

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

static void take_tasks(job* work, int own_lane, void* memory) {
  const jhlo_step* step = work->step;
  jhlo_task task = {step->descriptor, work->frame->addresses, 0, memory, work->frame};
  for (int i = 0, empty = 0; i < work->lane_count && (own_lane == 0 || empty < EMPTY_LANES); i++) {
    lane* from = &work->lanes[(own_lane + i) % work->lane_count];
    if (i == 1 && has_tasks(from) && (from == work->lanes || atomic_load(&from->guest))) {
      leave_to_owner(from);
    }
    for (empty++; has_tasks(from); empty = 0) {
      task.index = atomic_fetch_add_explicit(&from->next, 1, memory_order_relaxed);
      if (task.index >= from->end) break;
      int32_t status = run_task(step, &task);
      if (status != JHLO_OK) atomic_store(&work->status, status);
    }
  }
}

/* The lanes form a tree. Invitations go out from the last lane to the first, so whoever has one
 * finds those below it made. */
static void wake_below(job* work, int own_lane) {
  const int end = (int)jhlo_min(WAKES * own_lane + WAKES + 1, work->lane_count);
  for (int i = WAKES * own_lane + 1; i < end; i++) {
    worker* guest = atomic_load(&work->lanes[i].guest);
    if (!guest) {
      wake_below(work, i);
    } else if (atomic_load(&guest->asleep) && atomic_exchange(&guest->asleep, false)) {
      atomic_fetch_add_explicit(&wakes, 1, memory_order_relaxed);
      pthread_mutex_lock(&guest->lock);
      pthread_mutex_unlock(&guest->lock);
      pthread_cond_signal(&guest->invited);
    }
  }
}

/* The inviter writes the mailbox and then reads `asleep`, and this does the opposite, so one of the
 * two sees the other. */
static void sleep_until_woken(worker* self) {
  jhlo_workspace_trim(jhlo_workspace());
  pthread_mutex_lock(&self->lock);
  atomic_store(&self->asleep, true);
  if (!atomic_load(&self->mailbox)) {
    atomic_fetch_add_explicit(&sleeps, 1, memory_order_relaxed);
    while (atomic_load(&self->asleep)) pthread_cond_wait(&self->invited, &self->lock);
  }
  atomic_store(&self->asleep, false);
  pthread_mutex_unlock(&self->lock);
}

/* A worker that was woken too late for its step still expects the next. */
static lane* accept_invitation(worker* self) {
  int64_t since = nanoseconds();
  for (unsigned spins = 1;; spins++) {
    uintptr_t mail = atomic_load(&self->mailbox);
    if (mail && atomic_compare_exchange_strong(&self->mailbox, &mail, mail | ACCEPTED)) {
      return (lane*)mail;
    }
    relax(spins);
    if (spins % SPINS_BETWEEN_YIELDS == 0 && nanoseconds() - since >= spin_nanoseconds) {
      sleep_until_woken(self);
      since = nanoseconds();
    }
  }
}

static void* serve(void* argument) {
  worker* self = argument;
  fesetenv(FE_DFL_ENV); /* Not that of whichever thread started this one. */
  workspace* own = jhlo_workspace();
  for (;;) {
    lane* mine = accept_invitation(self);
    job* work = mine->job;
    wake_below(work, (int)(mine - work->lanes));
    /* A worker that gets no memory leaves its share to the caller. */
    if (jhlo_workspace_reserve(own, work->step->workspace_bytes)) {
      take_tasks(work, (int)(mine - work->lanes), own->memory);
    }
    atomic_store(&self->mailbox, 0);
  }
  return NULL;
}

/* If the system refuses a thread, the tasks go to those that exist. */
static void start_workers(int wanted) {
  pthread_mutex_lock(&starting);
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
  for (int count = atomic_load(&worker_count); count < wanted;) {
    worker* next = &workers[count];
    pthread_mutex_init(&next->lock, NULL);
    pthread_cond_init(&next->invited, NULL);
    pthread_t thread;
    if (pthread_create(&thread, &attributes, serve, next)) break;
    name_thread(thread, "jhlo-worker");
    atomic_store(&worker_count, ++count);
  }
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  pthread_attr_destroy(&attributes);
  pthread_mutex_unlock(&starting);
}

JHLO_INLINE bool invite(worker* guest, lane* to) {
  uintptr_t idle = 0;
  if (atomic_load(&guest->mailbox) ||
      !atomic_compare_exchange_strong(&guest->mailbox, &idle, (uintptr_t)to)) {
    return false;
  }
  atomic_store_explicit(&to->guest, guest, memory_order_release);
  return true;
}

/* Where a lane's usual worker is busy for another caller, one that has no lane here stands in. */
static void invite_workers(job* work) {
  const int count = atomic_load(&worker_count);
  /* Each invitation waits for its line of memory. This way the lines travel together. */
  for (int i = 1; i < jhlo_min(work->lane_count, count + 1); i++) {
    __builtin_prefetch(&workers[i - 1].mailbox, 1);
  }
  for (int i = work->lane_count - 1, spare = work->lane_count - 1; i > 0; i--) {
    bool invited = i <= count && invite(&workers[i - 1], &work->lanes[i]);
    while (!invited && spare < count) invited = invite(&workers[spare++], &work->lanes[i]);
  }
}

static void see_off(lane* from) {
  worker* guest = atomic_load(&from->guest);
  uintptr_t mail = (uintptr_t)from;
  if (!guest || (atomic_load(&guest->mailbox) == mail &&
                 atomic_compare_exchange_strong(&guest->mailbox, &mail, 0))) {
    return;
  }
  for (unsigned spins = 1; atomic_load(&guest->mailbox) == ((uintptr_t)from | ACCEPTED); spins++) {
    relax(spins);
  }
}

static __attribute__((noinline)) int32_t run_shared(const jhlo_step* step, jhlo_frame* frame,
                                                    void* memory, int lane_count) {
  if (atomic_load(&worker_count) < lane_count - 1) start_workers(lane_count - 1);
  lane lanes[lane_count];
  job work = {step, frame, lanes, lane_count, JHLO_OK};
  for (int i = 0; i < lane_count; i++) {
    atomic_init(&lanes[i].next, step->tasks * i / lane_count);
    atomic_init(&lanes[i].guest, NULL);
    lanes[i].end = step->tasks * (i + 1) / lane_count;
    lanes[i].job = &work;
  }
  invite_workers(&work);
  wake_below(&work, 0);
  take_tasks(&work, 0, memory);
  for (int i = 1; i < lane_count; i++) see_off(&lanes[i]);
  return atomic_load(&work.status);
}

int32_t jhlo_pool_run(const jhlo_step* step, jhlo_frame* frame, void* memory) {
  const int64_t lane_count = jhlo_min(jhlo_min(frame->threads, step->tasks), MAX_THREADS);
  if (lane_count > 1) return run_shared(step, frame, memory, (int)lane_count);
  jhlo_task task = {step->descriptor, frame->addresses, 0, memory, frame};
  int32_t status = JHLO_OK;
  for (; task.index < step->tasks && status == JHLO_OK; task.index++) {
    status = run_task(step, &task);
  }
  return status;
}

void jhlo_pool_set_spin(int64_t wanted_nanoseconds) { spin_nanoseconds = wanted_nanoseconds; }

pool_counts jhlo_pool_counts(void) { return (pool_counts){sleeps, wakes}; }
