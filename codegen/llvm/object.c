// Reads the little that the driver needs of 64-bit ELF. LLVM's C API opens no archive, and aborts on a damaged file.
#include "codegen/llvm/object.h"

#include <ar.h>
#include <elf.h>
#include <stdlib.h>
#include <string.h>

static bool has_magic(Bytes file, const char *magic) {
    return file.length >= strlen(magic) && memcmp(file.bytes, magic, strlen(magic)) == 0;
}

BytesList object_members(Arena *arena, Bytes file) {
    BytesList members = {0};
    if (has_magic(file, ELFMAG))
        VEC_PUSH(arena, &members, file);
    for (size_t at = SARMAG; has_magic(file, ARMAG) && at + sizeof(struct ar_hdr) <= file.length;) {
        const struct ar_hdr *header = (const struct ar_hdr *)(file.bytes + at);
        Bytes member = {(const char *)(header + 1),
                        strtoul(arena_copy(arena, header->ar_size, sizeof header->ar_size), NULL, 10)};
        if (member.length > file.length - at - sizeof *header)
            break;
        if (has_magic(member, ELFMAG))
            VEC_PUSH(arena, &members, member);
        at += sizeof *header + member.length + member.length % 2;
    }
    return members;
}

// Empty unless it lies wholly within.
static Bytes part_of(Bytes whole, uint64_t offset, uint64_t length) {
    return offset <= whole.length && length <= whole.length - offset ? (Bytes){whole.bytes + offset, length}
                                                                     : (Bytes){"", 0};
}

// Copies a record, which may be misaligned; or leaves it as it is.
static void read_record(void *record, size_t size, Bytes whole, uint64_t offset) {
    Bytes part = part_of(whole, offset, size);
    memcpy(record, part.bytes, part.length);
}

static Elf64_Ehdr file_header(Bytes object) {
    Elf64_Ehdr header = {0};
    read_record(&header, sizeof header, object, 0);
    return header.e_ident[EI_CLASS] == ELFCLASS64 ? header : (Elf64_Ehdr){0};
}

static Elf64_Shdr section_header(Bytes object, size_t index) {
    Elf64_Shdr section = {0};
    read_record(&section, sizeof section, object, file_header(object).e_shoff + index * sizeof section);
    return section;
}

static Bytes section_contents(Bytes object, size_t index) {
    Elf64_Shdr section = section_header(object, index);
    return part_of(object, section.sh_offset, section.sh_size);
}

static const char *string_at(Bytes strings, size_t offset) {
    return offset < strings.length && memchr(strings.bytes + offset, 0, strings.length - offset)
               ? strings.bytes + offset
               : "";
}

void object_read_sections(Text *out, Bytes file, const char *name) {
    BytesList members = object_members(out->arena, file);
    VEC_EACH(object, &members) {
        Elf64_Ehdr header = file_header(object);
        Bytes names = section_contents(object, header.e_shstrndx);
        for (size_t i = 0; i < header.e_shnum; i++) {
            Bytes contents = section_contents(object, i);
            if (strcmp(string_at(names, section_header(object, i).sh_name), name) == 0)
                text_add(out, contents.bytes, contents.length);
        }
    }
}

bool object_is_relocatable(Bytes file) {
    return has_magic(file, ELFMAG) && file_header(file).e_type == ET_REL;
}

size_t object_count_sources(Bytes object) {
    size_t count = 0;
    for (size_t i = 0; i < file_header(object).e_shnum; i++) {
        Bytes symbols = section_header(object, i).sh_type == SHT_SYMTAB ? section_contents(object, i) : (Bytes){0};
        for (size_t at = 0; at < symbols.length; at += sizeof(Elf64_Sym)) {
            Elf64_Sym symbol = {0};
            read_record(&symbol, sizeof symbol, symbols, at);
            if (ELF64_ST_TYPE(symbol.st_info) == STT_FILE)
                count++;
        }
    }
    return count;
}

static void add_undefined_symbols(Arena *arena, BytesList *found, Bytes symbols, Bytes names) {
    for (size_t at = 0; at < symbols.length; at += sizeof(Elf64_Sym)) {
        Elf64_Sym symbol = {0};
        read_record(&symbol, sizeof symbol, symbols, at);
        const char *name = string_at(names, symbol.st_name);
        if (symbol.st_shndx == SHN_UNDEF && *name)
            VEC_PUSH(arena, found, (Bytes){name, strlen(name)});
    }
}

BytesList object_undefined_symbols(Arena *arena, Bytes file) {
    BytesList found = {0};
    BytesList members = object_members(arena, file);
    VEC_EACH(object, &members) {
        for (size_t i = 0; i < file_header(object).e_shnum; i++) {
            Elf64_Shdr section = section_header(object, i);
            if (section.sh_type == SHT_SYMTAB)
                add_undefined_symbols(arena, &found, section_contents(object, i),
                                      section_contents(object, section.sh_link));
        }
    }
    return found;
}
