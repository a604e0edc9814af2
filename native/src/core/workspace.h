/* Each thread's private memory for the kernel that it is running. */
#ifndef JHLO_CORE_WORKSPACE_H
#define JHLO_CORE_WORKSPACE_H

#include <stdint.h>

/* At least that many bytes, valid until this thread's next call; NULL when memory has run out. */
void* jhlo_workspace(int64_t bytes);

/* Gives this thread's workspace back if it is too large to be worth keeping. */
void jhlo_workspace_trim(void);

#endif
