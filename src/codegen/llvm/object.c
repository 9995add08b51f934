// Reads object files with LLVM. Its C API cannot open the members of an archive, so those are found here.
#include "codegen/llvm/object.h"

#include <ar.h>
#include <elf.h>
#include <llvm-c/Core.h>
#include <llvm-c/Object.h>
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

typedef struct {
    LLVMMemoryBufferRef buffer;
    LLVMBinaryRef binary; // NULL if it cannot be read
} Object;

// The copy gives a member of an archive the alignment that LLVM needs.
static Object open_object(Bytes bytes) {
    Object object = {.buffer = LLVMCreateMemoryBufferWithMemoryRangeCopy(bytes.bytes, bytes.length, "object")};
    char *message = NULL;
    object.binary = LLVMCreateBinary(object.buffer, NULL, &message);
    LLVMDisposeMessage(message);
    return object;
}

static void close_object(Object object) {
    if (object.binary)
        LLVMDisposeBinary(object.binary);
    LLVMDisposeMemoryBuffer(object.buffer);
}

static void read_sections(Text *out, LLVMBinaryRef binary, const char *name) {
    LLVMSectionIteratorRef section = LLVMObjectFileCopySectionIterator(binary);
    for (; section && !LLVMObjectFileIsSectionIteratorAtEnd(binary, section); LLVMMoveToNextSection(section)) {
        const char *own_name = LLVMGetSectionName(section);
        if (own_name && strcmp(own_name, name) == 0)
            text_add(out, LLVMGetSectionContents(section), LLVMGetSectionSize(section));
    }
    LLVMDisposeSectionIterator(section);
}

void object_read_sections(Text *out, Bytes file, const char *name) {
    BytesList members = object_members(out->arena, file);
    VEC_EACH(member, &members) {
        if (!memmem(member.bytes, member.length, name, strlen(name)))
            continue;
        Object object = open_object(member);
        if (object.binary)
            read_sections(out, object.binary, name);
        close_object(object);
    }
}

static void add_undefined_symbols(Arena *arena, BytesList *names, LLVMBinaryRef binary) {
    LLVMSectionIteratorRef section = LLVMObjectFileCopySectionIterator(binary);
    LLVMSymbolIteratorRef symbol = LLVMObjectFileCopySymbolIterator(binary);
    for (; section && symbol && !LLVMObjectFileIsSymbolIteratorAtEnd(binary, symbol); LLVMMoveToNextSymbol(symbol)) {
        LLVMMoveToContainingSection(section, symbol);
        const char *name = LLVMGetSymbolName(symbol);
        if (name && LLVMObjectFileIsSectionIteratorAtEnd(binary, section))
            VEC_PUSH(arena, names, (Bytes){arena_copy(arena, name, strlen(name)), strlen(name)});
    }
    LLVMDisposeSymbolIterator(symbol);
    LLVMDisposeSectionIterator(section);
}

BytesList object_undefined_symbols(Arena *arena, Bytes file) {
    BytesList names = {0};
    BytesList members = object_members(arena, file);
    VEC_EACH(member, &members) {
        Object object = open_object(member);
        if (object.binary)
            add_undefined_symbols(arena, &names, object.binary);
        close_object(object);
    }
    return names;
}
