/* Makes a copy of a shared library ours alone, by editing its dynamic section.
 *
 * The dynamic linker gives a loaded library to whoever later needs one of that name. So others
 * would set the threads of our OpenBLAS, and would get our libgcc_s in place of a newer one. A
 * namespace of dlmopen's would bring a second C library, whose thread keys collide with the
 * first's.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <elf.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "core/kernel.h"
#include "core/system.h"
#include "jhlo/kernels/blas.h"

#if defined(__x86_64__)
#define FIRST_GLIBC "GLIBC_2.2.5"
#else
#define FIRST_GLIBC "GLIBC_2.17"
#endif

typedef struct image {
  char* bytes;
  uint64_t size;
} image;

static void* part(image file, uint64_t offset, uint64_t bytes) {
  return offset <= file.size && bytes <= file.size - offset ? file.bytes + offset : NULL;
}

/* A name stays as long as it was, so that nothing in the file moves. */
static void rename_library(char* name, bool only_if_loaded) {
  if (strncmp(name, "lib", 3) != 0) return;
  char renamed[NAME_MAX];
  snprintf(renamed, sizeof renamed, JHLO_PRIVATE_PREFIX "%s", name + 3);
  if (!only_if_loaded || dlopen(renamed, RTLD_LAZY | RTLD_NOLOAD)) memcpy(name, renamed, 3);
}

/* Of glibc 2.29 these libraries need only exp, log and pow, whose first versions give the same
 * values. Asking for those lets them load with glibc 2.28. */
static void ask_for_older_libm(image file, const Elf64_Shdr* section, const char* names,
                               uint64_t names_size) {
  const Elf64_Verneed* library;
  uint64_t place = section->sh_offset;
  for (uint32_t i = 0; i < section->sh_info && (library = part(file, place, sizeof *library));
       i++, place += library->vn_next) {
    Elf64_Vernaux *version, *first = NULL, *newer = NULL;
    uint64_t at = place + library->vn_aux;
    for (int j = 0; j < library->vn_cnt && (version = part(file, at, sizeof *version));
         j++, at += version->vna_next) {
      const char* name = version->vna_name < names_size ? names + version->vna_name : "";
      if (strcmp(name, FIRST_GLIBC) == 0) first = version;
      if (strcmp(name, "GLIBC_2.29") == 0) newer = version;
    }
    if (first && newer && library->vn_file < names_size &&
        strcmp(names + library->vn_file, "libm.so.6") == 0) {
      newer->vna_name = first->vna_name;
      newer->vna_hash = first->vna_hash;
    }
  }
}

static bool edit(image file) {
  const Elf64_Ehdr* header = part(file, 0, sizeof *header);
  if (!header || memcmp(header->e_ident, ELFMAG, SELFMAG) != 0) return false;
  const Elf64_Shdr* sections = part(file, header->e_shoff, header->e_shnum * sizeof *sections);
  for (int i = 0; sections && i < header->e_shnum; i++) {
    if (sections[i].sh_type != SHT_DYNAMIC || sections[i].sh_link >= header->e_shnum) continue;
    const Elf64_Shdr* table = &sections[sections[i].sh_link];
    Elf64_Dyn* entries = part(file, sections[i].sh_offset, sections[i].sh_size);
    char* names = part(file, table->sh_offset, table->sh_size);
    if (!entries || !names || table->sh_size == 0 || names[table->sh_size - 1] != 0) return false;
    for (Elf64_Dyn* entry = entries; entry < entries + sections[i].sh_size / sizeof *entry;
         entry++) {
      const int64_t tag = entry->d_tag;
      if ((tag == DT_SONAME || tag == DT_NEEDED) && entry->d_un.d_val < table->sh_size) {
        rename_library(names + entry->d_un.d_val, tag == DT_NEEDED);
      }
      /* No destructors: at exit, OpenBLAS's would unmap the buffers of threads that are still in
       * it. The entry that this frees makes the library prefer its own symbols to global ones. */
      if (tag == DT_FINI_ARRAYSZ) entry->d_un.d_val = 0;
      if (tag == DT_FINI) entry->d_tag = DT_SYMBOLIC;
    }
    for (int j = 0; j < header->e_shnum; j++) {
      if (sections[j].sh_type == SHT_GNU_verneed) {
        ask_for_older_libm(file, &sections[j], names, table->sh_size);
      }
    }
    return true;
  }
  return false;
}

int32_t jhlo_make_private(const char* path) {
  const int file = open(path, O_RDWR | O_CLOEXEC);
  if (file < 0) return 1;
  const size_t size = (size_t)lseek(file, 0, SEEK_END);
  char* bytes = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  close(file);
  if (bytes == MAP_FAILED) return 1;
  const bool edited = edit((image){bytes, size});
  munmap(bytes, size);
  return !edited;
}

int32_t jhlo_copy_to_memory(const char* path) {
  const int source = open(path, O_RDONLY | O_CLOEXEC);
  if (source < 0) return -1;
  const int copy = create_file_in_memory();
  const bool copied = copy >= 0 && copy_file(copy, source);
  close(source);
  if (!copied && copy >= 0) close(copy);
  return copied ? copy : -1;
}
