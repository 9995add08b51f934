// Writes the variables and constants of the module. Those that start as zeros take no room in the file.
#include "codegen/z80/unit.h"

#include <llvm-c/Target.h>

// Gathers bytes, so as to write them several to a line.
typedef struct {
    Unit *unit;
    unsigned char bytes[48]; // as text, they fit on a line
    size_t count;
} Writer;

static bool is_plain(unsigned char byte) {
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
}

static void flush(Writer *w) {
    enum { SHORTEST_TEXT = 3 }; // fewer characters than this are more likely part of a number
    Text *out = &w->unit->data;
    for (size_t i = 0; i < w->count;) {
        size_t run = 0;
        while (i + run < w->count && is_plain(w->bytes[i + run]))
            run++;
        text_add_string(out, i == 0 ? "\tdb " : ",");
        if (run >= SHORTEST_TEXT) {
            text_format(out, "\"%.*s\"", (int)run, (const char *)w->bytes + i);
            i += run;
        } else {
            text_format(out, "%d", w->bytes[i]);
            i++;
        }
    }
    if (w->count > 0)
        text_add_byte(out, '\n');
    w->count = 0;
}

static void write_number(Writer *w, uint64_t number, uint64_t size) {
    for (uint64_t i = 0; i < size; i++, number >>= 8) {
        if (w->count == sizeof w->bytes)
            flush(w);
        w->bytes[w->count++] = (unsigned char)number;
    }
}

static void write_constant(Writer *w, LLVMValueRef constant) {
    Unit *u = w->unit;
    LLVMTypeRef type = LLVMTypeOf(constant);
    uint64_t size = LLVMABISizeOfType(u->layout, type);
    if (LLVMIsNull(constant) || LLVMIsUndef(constant)) {
        write_number(w, 0, size);
    } else if (LLVMIsAConstantInt(constant)) {
        write_number(w, LLVMConstIntGetZExtValue(constant), size);
    } else if (LLVMIsAConstantFP(constant)) {
        write_constant(w, LLVMConstBitCast(constant, LLVMIntTypeInContext(u->backend->context, 8 * (unsigned)size)));
    } else if (LLVMGetTypeKind(type) == LLVMArrayTypeKind) {
        for (unsigned i = 0; i < LLVMGetArrayLength2(type); i++)
            write_constant(w, LLVMGetAggregateElement(constant, i));
    } else if (LLVMGetTypeKind(type) == LLVMStructTypeKind) {
        uint64_t written = 0;
        for (unsigned i = 0; i < LLVMCountStructElementTypes(type); i++) {
            uint64_t offset = LLVMOffsetOfElement(u->layout, type, i);
            write_number(w, 0, offset - written);
            write_constant(w, LLVMGetAggregateElement(constant, i));
            written = offset + LLVMABISizeOfType(u->layout, LLVMStructGetTypeAtIndex(type, i));
        }
        write_number(w, 0, size - written);
    } else {
        Operand address = lower_address(u, constant);
        symbol_use(u, address.symbol);
        flush(w);
        text_format(&u->data, "\tdw %s\n", symbol_text(u, address));
        write_number(w, 0, size - 2);
    }
}

void data_reserve(Unit *u, const char *name, uint64_t size) {
    u->sizes.variables += size;
    text_format(&u->variables, size > 0 ? "%s:\t.space %llu\n" : "%s:\n", name, (unsigned long long)size);
}

void data_define(Unit *u, const Symbol *symbol) {
    LLVMValueRef initial = LLVMGetInitializer(symbol->global);
    if (LLVMIsNull(initial) || LLVMIsUndef(initial)) {
        data_reserve(u, symbol->name, symbol->size);
        return;
    }
    u->sizes.in_file += symbol->size;
    Writer writer = {.unit = u};
    text_format(&u->data, "%s:\n", symbol->name);
    write_constant(&writer, initial);
    flush(&writer);
}
