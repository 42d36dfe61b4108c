// A plain dlopen prefers quorem's symbols, and takes quorem's library for any of the same soname.
// RTLD_DEEPBIND mends only the first, and like dlmopen it hides the sanitizers from the plug-in.
//
// So what is opened is a root: a library without code, made in memory. It needs each of the
// plug-in's files by its path, and its constructor, which runs before theirs, rebinds them.
#include "oracle/subjects/plugin/open.h"

#include <dlfcn.h>
#include <errno.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "oracle/subjects/plugin/dependencies.h"
#include "oracle/subjects/plugin/rebind.h"
#include "support/alloc.h"
#include "support/files.h"

// For the root's constructor, which takes no argument.
static struct {
  char *root;
  qr_buffer *error;
  bool rebound;
} opening;

static void construct_root(void) {
  void *root = dlopen(opening.root, RTLD_NOW | RTLD_NOLOAD);
  opening.rebound = root && qr_rebind(root, opening.error);
}

// Returns the path of a file in memory, or NULL. It stays open, so that no other gets its path.
static char *memory_file(const qr_buffer *content) {
  int file = memfd_create("quorem", MFD_CLOEXEC);
  if (file < 0 || write(file, content->bytes, content->length) != (ssize_t)content->length)
    return NULL;
  char *folder = realpath("/proc/self/fd", NULL); // a debugger would take `self` for itself
  char *path = folder ? qr_format("%s/%d", folder, file) : NULL;
  free(folder);
  return path;
}

// The loader takes a file only once, so a second instance needs a second file.
static char *copy_of(const char *path) {
  qr_buffer content = {0};
  char *copy = qr_read_file(&content, path, SIZE_MAX / 2) ? memory_file(&content) : NULL;
  qr_buffer_free(&content);
  return copy;
}

// The start of the root. The entries of its dynamic section follow, and then their strings.
typedef struct {
  Elf64_Ehdr header;
  Elf64_Phdr segments[3];
  Elf64_Sym no_symbol;
  void (*constructor)(void);
} root_start;

extern const Elf64_Ehdr __ehdr_start; // NOLINT: the linker's name for this program's header

static void add_entry(qr_buffer *entries, int64_t tag, uint64_t value) {
  qr_append_bytes(entries, &(Elf64_Dyn){tag, {value}}, sizeof(Elf64_Dyn));
}

static char *make_root(const qr_dependencies *files, char *const *paths) {
  qr_buffer entries = {0}, strings = {0}, image = {0};
  for (size_t i = 0; i < files->count; i++) {
    add_entry(&entries, DT_NEEDED, strings.length);
    qr_append_bytes(&strings, paths[i], strlen(paths[i]) + 1);
  }
  // Libraries inherit a search path from whoever loads them, which is now the root.
  add_entry(&entries, DT_RPATH, strings.length);
  for (size_t i = 1; i < files->count; i++) {
    if (!files->items[i].is_shared)
      qr_appendf(&strings, "%.*s:", (int)(basename(paths[i]) - paths[i]), paths[i]);
  }
  qr_append_bytes(&strings, "/dev/null", sizeof "/dev/null"); // an empty one would mean `.`
  add_entry(&entries, DT_FLAGS_1, DF_1_INITFIRST);
  add_entry(&entries, DT_INIT_ARRAY, offsetof(root_start, constructor));
  add_entry(&entries, DT_INIT_ARRAYSZ, sizeof(void (*)(void)));
  add_entry(&entries, DT_SYMTAB, offsetof(root_start, no_symbol));
  add_entry(&entries, DT_STRSZ, strings.length);
  add_entry(&entries, DT_STRTAB, sizeof(root_start) + entries.length + 2 * sizeof(Elf64_Dyn));
  add_entry(&entries, DT_NULL, 0);

  size_t size = sizeof(root_start) + entries.length + strings.length;
  root_start start = {
      .header = __ehdr_start,
      .segments = {{PT_LOAD, PF_R | PF_W, .p_filesz = size, .p_memsz = size,
                    .p_align = (size_t)getpagesize()},
                   {PT_DYNAMIC, PF_R | PF_W, .p_offset = sizeof start, .p_vaddr = sizeof start,
                    .p_filesz = entries.length, .p_memsz = entries.length},
                   {.p_type = PT_GNU_STACK, .p_flags = PF_R | PF_W}},
      .constructor = construct_root,
  };
  start.header.e_type = ET_DYN;
  start.header.e_phoff = offsetof(root_start, segments);
  start.header.e_phnum = QR_COUNT(start.segments);
  start.header.e_entry = start.header.e_shoff = start.header.e_shnum = start.header.e_shstrndx = 0;
  qr_append_bytes(&image, &start, sizeof start);
  qr_append_bytes(&image, entries.bytes, entries.length);
  qr_append_bytes(&image, strings.bytes, strings.length);
  char *root = memory_file(&image);
  qr_buffer_free(&entries);
  qr_buffer_free(&strings);
  qr_buffer_free(&image);
  return root;
}

// A stack trace is read after the process has gone, and its files in memory with it.
static void name_after_original(const char *copy, const char *original) {
  struct link_map *map;
  void *library = dlopen(copy, RTLD_NOW | RTLD_NOLOAD);
  if (library && dlinfo(library, RTLD_DI_LINKMAP, (void *)&map) == 0)
    map->l_name = qr_format("%s", original);
}

static void *open_files(const qr_dependencies *files, qr_buffer *error) {
  char **paths = (char **)qr_new(files->count, sizeof *paths);
  bool made = true;
  for (size_t i = 0; made && i < files->count; i++) {
    const qr_dependency *file = &files->items[i];
    paths[i] = file->needs_copy ? copy_of(file->path) : qr_format("%s", file->path);
    made = paths[i] != NULL;
  }
  opening.root = made ? make_root(files, paths) : NULL;
  opening.error = error;
  opening.rebound = false;
  void *root = opening.root ? dlopen(opening.root, RTLD_NOW | RTLD_LOCAL) : NULL;
  if (!opening.root)
    qr_appendf(error, "cannot make a file in memory, under /proc/self/fd: %s", strerror(errno));
  else if (!root)
    qr_append(error, dlerror());
  else if (!opening.rebound && error->length == 0)
    qr_append(error, "this system's loader does not let quorem bind it to its own definitions\n"
                     "Test a program with --exec.");
  for (size_t i = 0; i < files->count; i++) {
    if (root && files->items[i].needs_copy)
      name_after_original(paths[i], files->items[i].path);
    free(paths[i]);
  }
  free((void *)paths);
  free(opening.root);
  return opening.rebound ? root : NULL;
}

void *qr_open_plugin(const char *path, qr_buffer *error) {
  qr_dependencies files = {0};
  void *root = qr_find_dependencies(&files, path, error) ? open_files(&files, error) : NULL;
  qr_dependencies_clear(&files);
  return root;
}
