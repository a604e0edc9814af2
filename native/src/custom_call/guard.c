/* Catches C++ exceptions in C, so that jhlo needs no C++ runtime and a plugin may bring any.
 *
 * The unwinder asks each frame's personality routine whether the frame catches. Ours says yes, is
 * called again when the destructors of the frames below have run, and jumps out. The layouts here
 * are those of the Itanium C++ ABI, which GCC and Clang follow on both of our processors.
 */
#define _GNU_SOURCE
#include "custom_call/guard.h"

#include <dlfcn.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unwind.h>

#include "core/float_state.h"

typedef struct _Unwind_Exception exception;

/* A std::type_info. Its own type says which member of the union it has, if any. */
typedef struct type_info {
  const struct type_info* const* virtuals; /* Its own type comes just before them. */
  const char* name;
  union {
    const struct type_info* only_base;
    struct {
      uint32_t flags, count;
    } several;
  };
  struct {
    const struct type_info* type;
    int64_t offset_and_flags;
  } bases[];
} type_info;

/* What std::exception::what says of an object of that type, or NULL if it is no such exception. */
static const char* what(const type_info* type, const char* object) {
  enum { WHAT_SLOT = 2, VIRTUAL_BASE = 1, OFFSET_SHIFT = 8 };
  if (strcmp(type->name, "St9exception") == 0) {
    return (*(const char* (*const* const*)(const void*))object)[WHAT_SLOT](object);
  }
  const char* kind = type->virtuals[-1]->name;
  if (strstr(kind, "__si_class_type_info")) return what(type->only_base, object);
  if (!strstr(kind, "__vmi_class_type_info")) return NULL;
  const char* text = NULL;
  for (uint32_t i = 0; i < type->several.count && !text; i++) {
    const int64_t place = type->bases[i].offset_and_flags;
    int64_t offset = place >> OFFSET_SHIFT;
    if (place & VIRTUAL_BASE) offset = *(const int64_t*)(*(const char* const*)object + offset);
    text = what(type->bases[i].type, object + offset);
  }
  return text;
}

/* A function of the C++ runtime that has thrown, or NULL if that is linked in and hidden. */
static void* of_runtime(const exception* thrown, const char* name) {
  Dl_info runtime, found;
  if (!dladdr((void*)thrown->exception_cleanup, &runtime)) return NULL;
  void* library = dlopen(runtime.dli_fname, RTLD_LAZY | RTLD_NOLOAD);
  if (!library) return NULL;
  void* function = dlsym(library, name);
  dlclose(library);
  return dladdr(function, &found) && found.dli_fbase == runtime.dli_fbase ? function : NULL;
}

static void describe(const exception* thrown, char* message) {
  /* In words before the unwinder's header, which the thrown object follows. */
  enum { TYPE = -10, GCC_ORIGINAL = -10, CLANG_ORIGINAL = -11 };
  const char* object = (const char*)(thrown + 1);
  if (thrown->exception_class & 1) { /* It comes from std::rethrow_exception. */
    const bool gcc = thrown->exception_class >> 56 == 'G';
    object = ((const char* const*)thrown)[gcc ? GCC_ORIGINAL : CLANG_ORIGINAL];
  }
  const type_info* type = ((const type_info* const*)(object - sizeof *thrown))[TYPE];
  const char* mangled = type->name + (type->name[0] == '*');
  char* (*demangle)(const char*, char*, size_t*, int*) = of_runtime(thrown, "__cxa_demangle");
  char* name = demangle ? demangle(mangled, NULL, NULL, NULL) : NULL;
  const char* text = what(type, object);
  snprintf(message, JHLO_MESSAGE_BYTES, "threw %s%s%s", name ? name : mangled, text ? ": " : "",
           text ? text : "");
  free(name);
}

static void end(exception* thrown, char* message) {
  const uint64_t cxx = 'C' << 16 | '+' << 8 | '+';
  if ((thrown->exception_class >> 8 & 0xffffff) != cxx) {
    /* Not freed, since Rust ends the process when another language disposes of its panic. */
    snprintf(message, JHLO_MESSAGE_BYTES, "threw an exception of a language other than C++");
    return;
  }
  describe(thrown, message);
  /* These two also keep the runtime's count of uncaught exceptions. */
  void* (*begin_catch)(exception*) = of_runtime(thrown, "__cxa_begin_catch");
  void (*end_catch)(void) = of_runtime(thrown, "__cxa_end_catch");
  if (begin_catch && end_catch) {
    begin_catch(thrown);
    end_catch();
  } else {
    thrown->exception_cleanup(_URC_FOREIGN_EXCEPTION_CAUGHT, thrown);
  }
}

typedef struct catcher {
  jmp_buf resume;
  exception* volatile thrown;
} catcher;

/* A target may itself run a computation that has custom calls. */
static _Thread_local catcher* innermost;

__attribute__((used)) static _Unwind_Reason_Code catch_all(int version, _Unwind_Action actions,
                                                           uint64_t language, exception* thrown) {
  (void)version, (void)language;
  if (actions & _UA_FORCE_UNWIND) return _URC_CONTINUE_UNWIND; /* The thread is exiting. */
  if (actions & _UA_SEARCH_PHASE) return _URC_HANDLER_FOUND;
  innermost->thrown = thrown;
  _longjmp(innermost->resume, 1);
}

__attribute__((noinline)) static int32_t call_catching(jhlo_kernel call, const jhlo_task* task) {
  const int32_t status = call(task);
  /* After the call, so that it is no tail call. 0x1b says that the address is a relative one. */
  __asm__ volatile(".cfi_personality 0x1b, catch_all" : : : "memory");
  return status;
}

int32_t jhlo_guard(jhlo_kernel call, const jhlo_task* task) {
  const float_state usual = jhlo_float_state();
  catcher here, *const outer = innermost;
  innermost = &here;
  int32_t status;
  if (_setjmp(here.resume) == 0) {
    status = call_catching(call, task);
  } else {
    end(here.thrown, task->frame->message);
    status = JHLO_FAILED;
  }
  innermost = outer;
  jhlo_restore_float_state(usual);
  return status;
}
