#include "oracle/subjects/plugin/dependencies.h"

#include <dlfcn.h>
#include <link.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/stat.h>

#include "oracle/exec/subprocess.h"
#include "support/alloc.h"
#include "support/files.h"

// What becomes of a plug-in's own build of a library that quorem has loaded too.
typedef enum {
  LOADED_BESIDE,
  REFUSED,  // a process can hold only one
  REPLACED, // by quorem's: two would share their unique symbols, and neither divides
} other_build;

static const struct runtime_library {
  const char *prefix;
  other_build other;
} runtime[] = {
    {"libc.so", REFUSED},       {"ld-", REPLACED},          {"libpthread.so", REPLACED},
    {"libdl.so", REPLACED},     {"librt.so", REPLACED},     {"libresolv.so", REPLACED},
    {"libstdc++.so", REPLACED}, {"libm.so", LOADED_BESIDE}, {"libgcc_s.so", LOADED_BESIDE},
};

static const struct runtime_library *in_runtime(const char *name) {
  for (size_t i = 0; i < QR_COUNT(runtime); i++) {
    if (strncmp(basename(name), runtime[i].prefix, strlen(runtime[i].prefix)) == 0)
      return &runtime[i];
  }
  return NULL;
}

// The file that this process has loaded under the name; NULL if there is none.
static const char *loaded_as(const char *name) {
  void *library = dlopen(name, RTLD_LAZY | RTLD_NOLOAD);
  struct link_map *map;
  return library && dlinfo(library, RTLD_DI_LINKMAP, (void *)&map) == 0 ? map->l_name : NULL;
}

static bool is_same_file(const char *one, const char *other) {
  struct stat a, b;
  return stat(one, &a) == 0 && stat(other, &b) == 0 && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

static void add(qr_dependencies *found, const char *path, bool is_shared, bool is_runtime) {
  found->items = qr_grow(found->items, &found->capacity, found->count + 1, sizeof *found->items);
  found->items[found->count++] = (qr_dependency){
      .path = qr_format("%s", path), .is_shared = is_shared, .is_runtime = is_runtime};
}

// Only the dynamic loader knows all its rules of search, so it is asked, as ldd asks it. `setting`
// is a further NAME=VALUE, or NULL.
static bool list_libraries(qr_buffer *list, const char *file, const char *setting,
                           qr_buffer *error) {
  Dl_info loader = {.dli_fname = "ld.so"};
  dladdr((void *)getauxval(AT_BASE), &loader); // NOLINT(performance-no-int-to-ptr)
  qr_launch launch = {(const char *[]){loader.dli_fname, file, NULL},
                      (const char *[]){"LD_TRACE_LOADED_OBJECTS=1", "LD_PRELOAD=", setting, NULL},
                      NULL};
  qr_buffer log = {0};
  bool listed = qr_run_tool(&launch, list, &log, INFINITY) == 0;
  if (!listed)
    qr_appendf(error, "%s cannot list the libraries: %.*s", loader.dli_fname,
               (int)strcspn(qr_buffer_text(&log), "\n"), qr_buffer_text(&log));
  qr_buffer_free(&log);
  return listed;
}

// Takes the list's next `NAME => PATH (ADDRESS)` or `PATH (ADDRESS)`. A library that was not found
// is passed over, and left for dlopen to name.
static bool next_library(char **rest, const char **name, const char **path) {
  for (char *line; (line = strsep(rest, "\n"));) {
    char *address = strrchr(line, ' '), *arrow = strstr(line, " => ");
    if (*line != '\t' || !address || strncmp(address, " (0x", 4) != 0 || !strchr(line, '/'))
      continue;
    *address = '\0';
    if (arrow)
      *arrow = '\0';
    *name = line + 1;
    *path = arrow ? arrow + strlen(" => ") : *name;
    return true;
  }
  return false;
}

// A GMP or FLINT that the environment gives to the plug-in goes to quorem too, and would then judge
// itself.
static bool is_judged_apart(const char *name, const char *ours, qr_buffer *error) {
  if ((!strstr(name, "libgmp.so") && !strstr(name, "libflint.so")) ||
      (!getenv("LD_LIBRARY_PATH") && !getenv("LD_PRELOAD")))
    return true;
  qr_buffer list = {0};
  char *program = realpath("/proc/self/exe", NULL);
  bool apart = list_libraries(&list, program ? program : "", "LD_LIBRARY_PATH=", error);
  const char *each, *usual;
  for (char *rest = list.bytes; apart && next_library(&rest, &each, &usual);) {
    apart = strcmp(each, name) != 0 || is_same_file(usual, ours);
    if (!apart)
      qr_appendf(error,
                 "LD_LIBRARY_PATH or LD_PRELOAD makes quorem itself judge with %s, in place of %s\n"
                 "Unset it, and link the plug-in with -Wl,-rpath,FOLDER.",
                 ours, usual);
  }
  free(program);
  qr_buffer_free(&list);
  return apart;
}

static bool add_library(qr_dependencies *found, const char *name, const char *path,
                        qr_buffer *error) {
  const char *ours = loaded_as(name);
  const struct runtime_library *part = in_runtime(name);
  bool differs = ours && !is_same_file(ours, path);
  if (differs && part && part->other == REFUSED) {
    qr_appendf(error,
               "its %s is %s, but quorem's is %s, and a process can hold only one\n"
               "Link the routines under test into the plug-in, or test a program with --exec.",
               name, path, ours);
    return false;
  }
  bool is_shared = ours && (!differs || (part && part->other == REPLACED));
  add(found, is_shared ? ours : path, is_shared, part != NULL);
  return !ours || is_judged_apart(name, ours, error);
}

static bool is_intrusive(const ElfW(Sym) * symbol, const char *name) {
  if (symbol->st_shndx == SHN_UNDEF)
    return strstr(name, "_set_memory_functions") != NULL; // GMP's or FLINT's
  return *name && dlsym(RTLD_DEFAULT, name);
}

// Whether the file defines a symbol that quorem's libraries have too, or sets their allocator. One
// that does not show its symbols may.
static bool may_intrude(const char *path) {
  qr_buffer file = {0};
  const ElfW(Ehdr) *header = qr_read_file(&file, path, SIZE_MAX / 2) && file.length > sizeof *header
                                 ? (void *)file.bytes
                                 : NULL;
  bool intrudes = true;
  size_t count = header && header->e_shoff < file.length &&
                         header->e_shnum <= (file.length - header->e_shoff) / sizeof(ElfW(Shdr))
                     ? header->e_shnum
                     : 0;
  for (size_t i = 0; i < count; i++) {
    const ElfW(Shdr) *sections = (void *)(file.bytes + header->e_shoff), *table = &sections[i];
    if (table->sh_type != SHT_DYNSYM || table->sh_link >= count ||
        table->sh_offset + table->sh_size > file.length)
      continue;
    const ElfW(Sym) *symbols = (void *)(file.bytes + table->sh_offset);
    intrudes = false;
    for (size_t j = 0; !intrudes && j < table->sh_size / sizeof *symbols; j++) {
      size_t name = sections[table->sh_link].sh_offset + symbols[j].st_name;
      intrudes = name >= file.length || is_intrusive(&symbols[j], file.bytes + name);
    }
  }
  qr_buffer_free(&file);
  return intrudes;
}

// The system's FLINT must call the plug-in's GMP when the plug-in calls it, and quorem's when the
// judge does. That takes two copies. Most plug-ins change nothing in a library, and so share it.
static void choose_copies(qr_dependencies *found) {
  qr_dependency *end = found->items + found->count;
  bool shares = false, intrudes = false;
  for (const qr_dependency *each = found->items; each < end; each++)
    shares |= each->is_shared && !each->is_runtime;
  for (const qr_dependency *each = found->items; shares && !intrudes && each < end; each++)
    intrudes = !each->is_shared && may_intrude(each->path);
  for (qr_dependency *each = found->items; each < end; each++)
    each->needs_copy = intrudes && each->is_shared && !each->is_runtime;
}

bool qr_find_dependencies(qr_dependencies *found, const char *plugin, qr_buffer *error) {
  qr_buffer list = {0};
  bool usable = list_libraries(&list, plugin, NULL, error);
  add(found, plugin, false, false);
  const char *name, *path;
  for (char *rest = list.bytes; usable && next_library(&rest, &name, &path);)
    usable = add_library(found, name, path, error);
  if (usable)
    choose_copies(found);
  qr_buffer_free(&list);
  return usable;
}

void qr_dependencies_clear(qr_dependencies *found) {
  for (size_t i = 0; i < found->count; i++)
    free(found->items[i].path);
  free(found->items);
  *found = (qr_dependencies){0};
}
