#include "oracle/subjects/plugin/rebind.h"

#include <dlfcn.h>
#include <fnmatch.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "support/alloc.h"

// A process has one heap and one runtime for each sanitizer, whoever else defines their names. The
// last two patterns are C++'s `new` and `delete`.
static const char *const process_wide[] = {
    "malloc",        "calloc",        "realloc",   "reallocarray",       "free",     "*valloc",
    "*memalign",     "aligned_alloc", "__asan_*",  "malloc_usable_size", "__lsan_*", "__ubsan_*",
    "__sanitizer_*", "__sancov_*",    "_Zn[wa]m*", "_Zd[la]Pv*",
};

// What a relocation stores.
typedef enum { ADDRESS, THREAD_MODULE, THREAD_OFFSET, UNKNOWN } content;

static content content_of(const Elf64_Rela *relocation) {
  switch (ELF64_R_TYPE(relocation->r_info)) {
#if defined(__x86_64__)
  case R_X86_64_64:
  case R_X86_64_GLOB_DAT:
  case R_X86_64_JUMP_SLOT:
    return ADDRESS;
  case R_X86_64_DTPMOD64:
    return THREAD_MODULE;
  case R_X86_64_DTPOFF64:
    return THREAD_OFFSET;
#elif defined(__aarch64__)
  case R_AARCH64_ABS64:
  case R_AARCH64_GLOB_DAT:
  case R_AARCH64_JUMP_SLOT:
    return ADDRESS;
  case R_AARCH64_TLS_DTPMOD:
    return THREAD_MODULE;
  case R_AARCH64_TLS_DTPREL:
    return THREAD_OFFSET;
#endif
  default:
    return UNKNOWN;
  }
}

typedef struct dl_phdr_info library;

// The plug-in's libraries.
typedef struct {
  void *root;
  uintptr_t root_base;
  library *items;
  size_t count, capacity;
} scope;

static void *at(uintptr_t address) {
  return (void *)address; // NOLINT(performance-no-int-to-ptr)
}

// The loader lists libraries in the order of their loading.
static int collect(library *each, size_t size, void *context) {
  (void)size;
  scope *own = context;
  if (own->count > 0 || each->dlpi_addr == own->root_base) {
    own->items = qr_grow(own->items, &own->capacity, own->count + 1, sizeof *each);
    own->items[own->count++] = *each;
  }
  return 0;
}

static void list_libraries(scope *own) {
  own->count = 0;
  dl_iterate_phdr(collect, own);
}

static const Elf64_Phdr *segment_with(const library *in, uint32_t type, uintptr_t address) {
  for (const Elf64_Phdr *each = in->dlpi_phdr; each < in->dlpi_phdr + in->dlpi_phnum; each++) {
    uintptr_t start = type == PT_TLS ? (uintptr_t)in->dlpi_tls_data : in->dlpi_addr + each->p_vaddr;
    if (each->p_type == type && start && address - start < each->p_memsz)
      return each;
  }
  return NULL;
}

static const library *owner_of(const scope *own, uint32_t type, uintptr_t address) {
  for (size_t i = 0; i < own->count; i++) {
    if (segment_with(&own->items[i], type, address))
      return &own->items[i];
  }
  return NULL;
}

// The entry of the dynamic section; NULL if there is none.
static const Elf64_Dyn *entry_of(const library *in, int64_t tag) {
  for (const Elf64_Phdr *each = in->dlpi_phdr; each < in->dlpi_phdr + in->dlpi_phnum; each++) {
    for (const Elf64_Dyn *entry = at(in->dlpi_addr + each->p_vaddr);
         each->p_type == PT_DYNAMIC && entry->d_tag != DT_NULL; entry++) {
      if (entry->d_tag == tag)
        return entry;
    }
  }
  return NULL;
}

static uint64_t value_of(const library *in, int64_t tag) {
  const Elf64_Dyn *entry = entry_of(in, tag);
  return entry ? entry->d_un.d_val : 0;
}

// The loader has added the base already, unless the dynamic section is read-only.
static const void *table_of(const library *in, int64_t tag) {
  uintptr_t address = value_of(in, tag);
  return at(address < in->dlpi_addr ? address + in->dlpi_addr : address);
}

static bool store(const library *in, uintptr_t slot, uintptr_t value) {
  const Elf64_Phdr *segment = segment_with(in, PT_LOAD, slot);
  if (!segment || !(segment->p_flags & PF_W))
    return false;
  // The loader has made this segment read-only, but for a last page that it does not fill.
  const Elf64_Phdr *sealed = segment_with(in, PT_GNU_RELRO, slot);
  uintptr_t size = (uintptr_t)getpagesize(), page = slot - slot % size;
  bool is_sealed = sealed && page + size <= in->dlpi_addr + sealed->p_vaddr + sealed->p_memsz;
  if (is_sealed && mprotect(at(page), size, PROT_READ | PROT_WRITE) != 0)
    return false;
  memcpy(at(slot), &value, sizeof value);
  return !is_sealed || mprotect(at(page), size, PROT_READ) == 0;
}

static bool is_process_wide(const char *name) {
  for (size_t i = 0; i < QR_COUNT(process_wide); i++) {
    if (fnmatch(process_wide[i], name, 0) == 0)
      return true;
  }
  return false;
}

static bool binds_itself(const library *in, const Elf64_Sym *symbol) {
  return symbol->st_shndx != SHN_UNDEF &&
         (ELF64_ST_VISIBILITY(symbol->st_other) != STV_DEFAULT || entry_of(in, DT_SYMBOLIC) ||
          value_of(in, DT_FLAGS) & DF_SYMBOLIC);
}

// Returns false if the reference goes to quorem's definition, should not, and cannot be changed.
static bool rebind_reference(scope *own, const library *in, const Elf64_Rela *relocation,
                             const Elf64_Sym *symbol, const char *name) {
  content stored = content_of(relocation);
  uintptr_t slot = in->dlpi_addr + relocation->r_offset, addend = (uintptr_t)relocation->r_addend;
  uintptr_t present = 0;
  if (stored == ADDRESS)
    memcpy(&present, at(slot), sizeof present);
  bool went_outside = stored == ADDRESS ? !owner_of(own, PT_LOAD, present - addend)
                                        : !binds_itself(in, symbol) && dlsym(RTLD_DEFAULT, name);
  if (!went_outside)
    return true;

  // For a symbol that is unique in the process, dlsym would give quorem's.
  bool per_thread = ELF64_ST_TYPE(symbol->st_info) == STT_TLS;
  bool is_unique = ELF64_ST_BIND(symbol->st_info) == STB_GNU_UNIQUE && !per_thread;
  uintptr_t wanted =
      is_unique ? in->dlpi_addr + symbol->st_value : (uintptr_t)dlsym(own->root, name);
  if (per_thread) // dlsym has only now made this thread's variables
    list_libraries(own);
  const library *owner = owner_of(own, per_thread ? PT_TLS : PT_LOAD, wanted);
  if (!owner || is_process_wide(name))
    return true;
  switch (stored) {
  case ADDRESS:
    return store(in, slot, wanted + addend);
  case THREAD_MODULE:
    return store(in, slot, owner->dlpi_tls_modid);
  case THREAD_OFFSET:
    return store(in, slot, wanted - (uintptr_t)owner->dlpi_tls_data + addend);
  default:
    return false;
  }
}

static bool rebind_table(scope *own, library in, int64_t table, int64_t size, qr_buffer *error) {
  const Elf64_Rela *relocations = table_of(&in, table);
  const Elf64_Sym *symbols = table_of(&in, DT_SYMTAB);
  const char *names = table_of(&in, DT_STRTAB);
  for (size_t i = 0, count = value_of(&in, size) / sizeof *relocations; i < count; i++) {
    const Elf64_Sym *symbol = &symbols[ELF64_R_SYM(relocations[i].r_info)];
    const char *name = names + symbol->st_name;
    if (ELF64_ST_BIND(symbol->st_info) != STB_LOCAL &&
        !rebind_reference(own, &in, &relocations[i], symbol, name)) {
      qr_appendf(error,
                 "%s would use quorem's `%s` in place of the plug-in's own\n"
                 "Link that file with -Wl,-Bsymbolic, rename the symbol, or test a program with "
                 "--exec.",
                 in.dlpi_name, name);
      return false;
    }
  }
  return true;
}

bool qr_rebind(void *root, qr_buffer *error) {
  struct link_map *map;
  dlinfo(root, RTLD_DI_LINKMAP, (void *)&map);
  scope own = {.root = root, .root_base = map->l_addr};
  list_libraries(&own);
  bool rebound = true;
  for (size_t i = 0; rebound && i < own.count; i++)
    rebound = rebind_table(&own, own.items[i], DT_RELA, DT_RELASZ, error) &&
              rebind_table(&own, own.items[i], DT_JMPREL, DT_PLTRELSZ, error);
  free(own.items);
  return rebound;
}
