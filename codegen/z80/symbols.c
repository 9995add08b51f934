// Symbols and their names in the assembly text. Names from LLVM get an underscore, which keeps them apart from the
// names of registers, of routines, and of users' own code.
#include "codegen/z80/unit.h"

#include <ctype.h>
#include <llvm-c/Target.h>
#include <string.h>

const char *llvm_name_of(LLVMValueRef value) {
    size_t length = 0;
    return LLVMGetValueName2(value, &length);
}

static Symbol *add_symbol(Unit *u, const char *name) {
    Symbol *symbol = NEW(u->arena, Symbol);
    symbol->name = names_of(&u->names, name);
    map_put(u->arena, &u->symbols, symbol->name, symbol);
    return symbol;
}

Symbol *symbol_new(Unit *u, const char *name) {
    enum { LONGEST = 60 }; // enough for a reader; what is cut off cannot make two names the same, as a number is added
    if (*name == '_' || *name == '.')
        name++;
    char *plain = arena_format(u->arena, "_%.*s", LONGEST, name);
    for (char *c = plain; *c; c++)
        if (!isalnum((unsigned char)*c) && *c != '.')
            *c = '_';
    // What follows a point is there to make LLVM's names unique.
    plain[strcspn(plain, ".")] = '\0';
    if (map_get(&u->symbols, names_of(&u->names, plain)))
        plain = arena_format(u->arena, "%s.%zu", plain, u->symbols.count);
    return add_symbol(u, plain);
}

Symbol *symbol_of(Unit *u, LLVMValueRef global) {
    Symbol *symbol = map_get(&u->symbols, global);
    if (symbol)
        return symbol;
    if (LLVMIsDeclaration(global))
        return symbol_named(u, llvm_name_of(global));
    symbol = symbol_new(u, llvm_name_of(global));
    symbol->global = global;
    symbol->is_constant = LLVMIsAGlobalVariable(global) && LLVMIsGlobalConstant(global);
    symbol->size = LLVMIsAGlobalVariable(global) ? LLVMABISizeOfType(u->layout, LLVMGlobalGetValueType(global)) : 0;
    map_put(u->arena, &u->symbols, global, symbol);
    return symbol;
}

Symbol *symbol_named(Unit *u, const char *name) {
    LLVMValueRef function = LLVMGetNamedFunction(u->backend->module, name);
    if (function && !LLVMIsDeclaration(function))
        return symbol_of(u, function);
    Symbol *symbol = map_get(&u->symbols, names_of(&u->names, name));
    return symbol ? symbol : add_symbol(u, name);
}

void symbol_use(Unit *u, Symbol *symbol) {
    if (!symbol || symbol->is_used)
        return;
    symbol->is_used = true;
    VEC_PUSH(u->arena, &u->used, symbol);
}

// An array less its lower bound may lie outside the address space, which the assembler takes for an error.
const char *symbol_text(Unit *u, Operand constant) {
    enum { NEAR = Z80_PAGE }; // CP/M keeps a page at least at each end of memory
    const Symbol *symbol = constant.symbol;
    int offset = symbol && constant.offset <= symbol->size ? constant.offset : (int16_t)constant.offset;
    if (!symbol)
        return arena_format(u->arena, "%d", offset);
    if (offset < -NEAR || (symbol->global && offset > (int64_t)symbol->size + NEAR))
        return arena_format(u->arena, "(%s%+d) & 65535", symbol->name, offset);
    return offset == 0 ? symbol->name : arena_format(u->arena, "%s%+d", symbol->name, offset);
}

void unit_refuse(Unit *u, const char *what, LLVMValueRef value) {
    if (u->backend->error)
        return;
    char *text = LLVMPrintValueToString(value);
    u->backend->error =
        arena_format(u->arena, "%s cannot be compiled for CP/M: %.200s", what, text + strspn(text, " "));
    LLVMDisposeMessage(text);
}
