/* What stands between a plugin's code and the JVM. */
#ifndef JHLO_CUSTOM_CALL_GUARD_H
#define JHLO_CUSTOM_CALL_GUARD_H

#include "core/kernel.h"

#pragma GCC visibility push(hidden)

/* Makes the call, and then puts back the floating-point state. A C++ exception that leaves it
 * becomes JHLO_FAILED, and the frame's message. */
int32_t jhlo_guard(jhlo_kernel call, const jhlo_task* task);

/* The same for a step whose descriptor begins with a jhlo_callee. The call sees aligned buffers,
 * and the target's name is put before its message. */
int32_t jhlo_call_target(jhlo_kernel call, const jhlo_task* task);

#pragma GCC visibility pop

#endif
