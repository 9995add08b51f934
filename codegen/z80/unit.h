// The whole program, as the files of this back end see it.
#ifndef ALGOLC_CODEGEN_Z80_UNIT_H
#define ALGOLC_CODEGEN_Z80_UNIT_H

#include "base/map.h"
#include "base/names.h"
#include "codegen/z80/lir.h"
#include "codegen/z80/z80.h"

// A piece of rt/cpm/*.s.
typedef struct {
    Bytes text;
    bool is_used;
} Routine;

// A call that may end in a run-time error, which finds its line by the return address.
typedef struct {
    uint32_t label, line;
} FaultSite;

// Calls of `symbol` stand for calls of the error routine with this message.
typedef struct {
    Symbol *symbol;
    Operand message;
} FaultStub;

typedef struct {
    Arena *arena;
    Backend *backend;
    const Z80Options *options;
    LLVMTargetDataRef layout;
    Names names;
    Map symbols; // by global, and by name
    Map routines; // by each name that they define
    VEC(Routine *) all_routines;
    VEC(Symbol *) used;
    VEC(Function *) functions;
    VEC(FaultSite) sites;
    VEC(FaultStub) stubs;
    unsigned argument_bytes;
    uint32_t labels;
    Z80Sizes sizes;
    Text code, data, variables;
} Unit;

// symbols.c

Symbol *symbol_of(Unit *u, LLVMValueRef global);

// The function or routine of that name.
Symbol *symbol_named(Unit *u, const char *name);

// A symbol of the back end's own, with a name like the one given.
Symbol *symbol_new(Unit *u, const char *name);

// Asks for what the symbol stands for to be in the program. It may be NULL.
void symbol_use(Unit *u, Symbol *symbol);

const char *symbol_text(Unit *u, Operand constant);
const char *llvm_name_of(LLVMValueRef value);

// Notes the first thing that this back end cannot translate.
void unit_refuse(Unit *u, const char *what, LLVMValueRef value);

// routines.c

void routines_read(Unit *u);

// Includes the routine that defines a name, and uses all that it refers to. False if there is none.
bool routines_use(Unit *u, const Symbol *symbol);
void routines_print(const Unit *u, Text *out);

// prepare.c: adds the functions of rt/cpm/support, which lowering may come to call.
bool prepare_support(Backend *backend);

// large.c: objects of more than 32 KB, which LLVM does not allow.

// False if the module is sure to have none.
bool large_is_possible(Arena *arena, LLVMModuleRef module);

// Makes a module safe to optimise although it has some. After large_reveal, no pass of LLVM's may be run on it.
void large_hide(const Emitter *e, LLVMModuleRef module);
void large_reveal(LLVMModuleRef module);

// messages.c: replaces the calls that report run-time errors with ones that take less room.
void messages_shorten(Backend *backend);

// calls.c

// Makes a Function for each that the module defines, and finds which are recursive.
void calls_analyse(Unit *u);
bool calls_may_lead_back(const Function *caller, const Symbol *callee, LLVMValueRef call);
void calls_check_stack(Function *f);

// Gives each frame its address, and returns the stack that may be used between two checks of it.
unsigned calls_place_frames(Unit *u);

// lower.c
void lower_function(Unit *u, Function *f);
Operand lower_address(Unit *u, LLVMValueRef constant);

// data.c
void data_reserve(Unit *u, const char *name, uint64_t size);
void data_define(Unit *u, const Symbol *symbol);

#endif
