/* MPI behind an interface that does not depend on which MPI it is: its handles and constants differ
 * from one implementation to the next. Waiting is left to Java, which can give up. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <mpi.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "jhlo/kernels/mpi.h"

enum { NOTE_TAG = 1, JOIN_TAG = 2, SHIFT_TAG = 3 };

/* A note that MPI may still be reading. */
typedef struct posted_note {
  struct posted_note* next;
  MPI_Request request;
  jhlo_mpi_note note;
} posted_note;

static bool started_here;
/* A duplicate, so that other users of MPI in the process never meet our messages. */
static MPI_Comm world;
static MPI_Comm* groups;
static int32_t group_count;
static MPI_Request transfer[2];
static int transfer_count;
static posted_note* posted;
static char reason[MPI_MAX_ERROR_STRING + 256];

static const char* error(void) { return reason; }

static int32_t refuse(const char* why) {
  snprintf(reason, sizeof reason, "%s", why);
  return JHLO_MPI_ERROR;
}

static int32_t explain(const char* function, int code) {
  char text[MPI_MAX_ERROR_STRING] = "";
  int length;
  MPI_Error_string(code, text, &length);
  snprintf(reason, sizeof reason, "%s failed: %s", function, text);
  return JHLO_MPI_ERROR;
}

#define TRY(function, ...)                                    \
  do {                                                        \
    int code = function(__VA_ARGS__);                         \
    if (code != MPI_SUCCESS) return explain(#function, code); \
  } while (0)

/* Open MPI's components expect to find libmpi's symbols in the global scope. */
static void make_mpi_global(void) {
  Dl_info library;
  if (dladdr((void*)MPI_Init_thread, &library)) {
    dlopen(library.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_GLOBAL);
  }
}

static int32_t start(int32_t* rank, int32_t* size) {
  make_mpi_global();
  int running, finished, level;
  TRY(MPI_Finalized, &finished);
  if (finished) return refuse("MPI has been finalized, and a process can start it only once");
  TRY(MPI_Initialized, &running);
  if (running) {
    TRY(MPI_Query_thread, &level);
  } else {
    TRY(MPI_Init_thread, NULL, NULL, MPI_THREAD_SERIALIZED, &level);
    started_here = true;
  }
  if (level < MPI_THREAD_SERIALIZED) {
    return refuse("jhlo needs the thread level MPI_THREAD_SERIALIZED, but MPI granted less");
  }
  TRY(MPI_Comm_dup, MPI_COMM_WORLD, &world);
  TRY(MPI_Comm_set_errhandler, world, MPI_ERRORS_RETURN);
  TRY(MPI_Comm_rank, world, rank);
  TRY(MPI_Comm_size, world, size);
  return 0;
}

static int32_t free_sent_notes(void) {
  for (posted_note** link = &posted; *link;) {
    posted_note* note = *link;
    int sent;
    TRY(MPI_Test, &note->request, &sent, MPI_STATUS_IGNORE);
    if (sent) {
      *link = note->next;
      free(note);
    } else {
      link = &note->next;
    }
  }
  return 0;
}

static int32_t stop(void) {
  while (posted) {
    if (free_sent_notes() != 0) return JHLO_MPI_ERROR;
  }
  while (group_count > 0) TRY(MPI_Comm_free, &groups[--group_count]);
  TRY(MPI_Comm_free, &world);
  return !started_here || MPI_Finalize() == MPI_SUCCESS ? 0 : refuse("MPI_Finalize failed");
}

static int32_t post(int32_t rank, const jhlo_mpi_note* note) {
  posted_note* copy = malloc(sizeof *copy);
  if (!copy) return refuse("out of memory");
  size_t bytes = offsetof(jhlo_mpi_note, text) + strlen(note->text) + 1;
  memcpy(&copy->note, note, bytes);
  copy->request = MPI_REQUEST_NULL;
  copy->next = posted;
  posted = copy;
  TRY(MPI_Isend, &copy->note, (int)bytes, MPI_BYTE, rank, NOTE_TAG, world, &copy->request);
  return 0;
}

static int32_t fetch(jhlo_mpi_note* note) {
  if (free_sent_notes() != 0) return JHLO_MPI_ERROR;
  int found;
  MPI_Message message;
  MPI_Status status;
  TRY(MPI_Improbe, MPI_ANY_SOURCE, NOTE_TAG, world, &found, &message, &status);
  if (!found) return JHLO_MPI_NOTHING;
  TRY(MPI_Mrecv, note, (int)sizeof *note, MPI_BYTE, &message, MPI_STATUS_IGNORE);
  note->text[JHLO_MPI_TEXT_BYTES - 1] = 0;
  return status.MPI_SOURCE;
}

static int32_t join(const int32_t* ranks, int32_t count) {
  MPI_Comm* more = realloc(groups, (size_t)(group_count + 1) * sizeof *groups);
  if (!more) return refuse("out of memory");
  groups = more;
  MPI_Group everyone, members;
  TRY(MPI_Comm_group, world, &everyone);
  TRY(MPI_Group_incl, everyone, count, ranks, &members);
  TRY(MPI_Comm_create_group, world, members, JOIN_TAG, &groups[group_count]);
  TRY(MPI_Comm_set_errhandler, groups[group_count], MPI_ERRORS_RETURN);
  TRY(MPI_Group_free, &members);
  TRY(MPI_Group_free, &everyone);
  return group_count++;
}

static int32_t all_gather(int32_t group, const void* sent, void* received, int32_t bytes) {
  TRY(MPI_Iallgather, sent, bytes, MPI_BYTE, received, bytes, MPI_BYTE, groups[group], transfer);
  transfer_count = 1;
  return 0;
}

static int32_t all_to_all(int32_t group, const void* sent, void* received, int32_t bytes) {
  TRY(MPI_Ialltoall, sent, bytes, MPI_BYTE, received, bytes, MPI_BYTE, groups[group], transfer);
  transfer_count = 1;
  return 0;
}

static int peer(int32_t place) { return place == JHLO_MPI_NOTHING ? MPI_PROC_NULL : place; }

static int32_t shift(int32_t group, const void* sent, void* received, int32_t bytes, int32_t to,
                     int32_t from) {
  TRY(MPI_Irecv, received, bytes, MPI_BYTE, peer(from), SHIFT_TAG, groups[group], &transfer[0]);
  TRY(MPI_Isend, sent, bytes, MPI_BYTE, peer(to), SHIFT_TAG, groups[group], &transfer[1]);
  transfer_count = 2;
  return 0;
}

static int32_t poll_transfer(void) {
  int done;
  MPI_Status statuses[2];
  TRY(MPI_Testall, transfer_count, transfer, &done, statuses);
  return done ? 0 : JHLO_MPI_NOTHING;
}

const jhlo_mpi jhlo_mpi_table = {error, start,      stop,       post,  fetch,
                                 join,  all_gather, all_to_all, shift, poll_transfer};
