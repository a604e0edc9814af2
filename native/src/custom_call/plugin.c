/* Loads plugins, and finds the functions that they define. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <link.h>
#include <stdio.h>
#include <string.h>

#include "core/float_state.h"
#include "core/kernel.h"
#include "jhlo/kernels/custom_call.h"

/* A plugin written for XLA expects its host to define XlaCustomCallStatusSetFailure. */
static void offer_own_symbols(void) {
  static const char anchor = 0;
  Dl_info self;
  if (dladdr(&anchor, &self)) dlopen(self.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_GLOBAL);
}

void* jhlo_plugin_open(const char* path, char* message, int64_t message_bytes) {
  offer_own_symbols();
  const float_state usual = jhlo_float_state();
  /* A missing symbol is an error now, and not the end of the process later. Unloading would pull
   * the code from under any thread that the plugin has started, as OpenMP does. */
  void* plugin = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
  jhlo_restore_float_state(usual);
  if (!plugin) snprintf(message, (size_t)message_bytes, "%s", dlerror());
  return plugin;
}

typedef struct code_search {
  const struct link_map* library;
  uintptr_t address;
} code_search;

static int holds_code(struct dl_phdr_info* library, size_t size, void* argument) {
  (void)size;
  const code_search* search = argument;
  if (library->dlpi_addr != search->library->l_addr) return 0;
  for (int i = 0; i < library->dlpi_phnum; i++) {
    const ElfW(Phdr)* segment = &library->dlpi_phdr[i];
    if (segment->p_type == PT_LOAD && (segment->p_flags & PF_X) &&
        search->address - (library->dlpi_addr + segment->p_vaddr) < segment->p_memsz) {
      return 1;
    }
  }
  return 0;
}

/* Read-only data may share a segment with code. */
static bool is_data(const void* address) {
  Dl_info info;
  const ElfW(Sym)* symbol = NULL;
  return dladdr1(address, &info, (void**)&symbol, RTLD_DL_SYMENT) && symbol &&
         ELF64_ST_TYPE(symbol->st_info) == STT_OBJECT;
}

/* What the toolchain exports of its own accord: start-up code, and C++'s inline functions. */
static bool is_incidental(const char* name) {
  return strcmp(name, "_init") == 0 || strcmp(name, "_fini") == 0 || strncmp(name, "_Z", 2) == 0;
}

const void* jhlo_plugin_find(void* plugin, const char* name) {
  struct link_map* library;
  if (is_incidental(name) || dlinfo(plugin, RTLD_DI_LINKMAP, &library) != 0) return NULL;
  /* dlsym also searches the plugin's dependencies, the C library among them. */
  const void* address = dlsym(plugin, name);
  code_search search = {library, (uintptr_t)address};
  return address && dl_iterate_phdr(holds_code, &search) && !is_data(address) ? address : NULL;
}

const char* jhlo_plugin_text(void* plugin, const char* name) {
  struct link_map *library, *owner;
  Dl_info info;
  const char* text = dlsym(plugin, name);
  return text && dlinfo(plugin, RTLD_DI_LINKMAP, &library) == 0 &&
                 dladdr1(text, &info, (void**)&owner, RTLD_DL_LINKMAP) && owner == library
             ? text
             : NULL;
}
