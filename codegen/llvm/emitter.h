// The translation of IR to LLVM, as its own files see it.
#ifndef ALGOLC_CODEGEN_LLVM_EMITTER_H
#define ALGOLC_CODEGEN_LLVM_EMITTER_H

#include "base/map.h"
#include "base/names.h"
#include "codegen/llvm/backend.h"
#include "codegen/llvm/version.h"
#include "ir/walk.h"

#include <llvm-c/DebugInfo.h>

// What stands for a function, variable, label or closure of the IR.
typedef struct {
    LLVMValueRef value; // the function, or the storage unless that is in a frame
    LLVMTypeRef type; // of a function
    LLVMBasicBlockRef block; // of a label
    LLVMMetadataRef metadata; // a function's subprogram, or a variable's alias tag
    size_t offset; // in the owner's frame
    size_t frame_size; // of a function
    bool in_frame;
    bool caught; // of a label: the landing of its block deals with it
} Counterpart;

// A block that encloses the node being translated. The outermost stands for the function and has no scope.
typedef struct ActiveBlock {
    struct ActiveBlock *outer;
    const IrScope *scope;
    LLVMValueRef saved_stack; // holds the stack pointer at entry, if the block allocates
    LLVMBasicBlockRef landing; // where to go with a jump pending; made on demand
} ActiveBlock;

// Memory that only the compiler's own code touches, and that so overlaps nothing else.
typedef enum { ALIAS_MEMORY, ALIAS_DESCRIPTOR, ALIAS_CLOSURE, ALIAS_LINK, ALIAS_JUMP, ALIAS_KINDS } AliasKind;

typedef struct {
    LLVMDIBuilderRef builder;
    LLVMMetadataRef unit;
    LLVMMetadataRef helper_file; // for functions that stand in no source
    Map file_of_source, source_of_file;
    LLVMMetadataRef scope, inlined_at; // of the node being translated
    uint32_t line;
    const Source *source; // of that line
    bool keeps_line; // within inlined code that has no lines of its own
    struct Debugger *debugger; // with -g: see debugger.h
} DebugState;

struct Emitter {
    Arena *arena;
    const IrModule *ir;
    const BackendOptions *options;
    LLVMContextRef context;
    LLVMModuleRef module;
    LLVMBuilderRef builder;
    LLVMBuilderRef entry_builder; // adds allocas to the function being translated
    LLVMTypeRef pointer, byte, index;
    size_t word_size; // of a pointer and of an index
    Counterpart *counterparts; // by id
    Names spellings;
    Map strings; // by spelling
    VEC(const IrFault *) faults; // a fault's call has its number here until record_sites gives it a site
    LLVMValueRef jump; // the variable that holds the label of a pending jump
    LLVMValueRef program_frame;
    LLVMMetadataRef alias_root, alias_memory, alias_tags[ALIAS_KINDS];
    VEC(LLVMMetadataRef) element_tags; // by alias class
    DebugState debug;
    bool closures_may_jump;

    // The function being translated
    const IrFunction *function;
    LLVMValueRef frame, link;
    ActiveBlock *block;
    LLVMBasicBlockRef dead_end; // holds code that follows a jump or fault
    bool allocates_elements; // within the operand of an IR_NEW_ARRAY that says where they are
};

static inline Counterpart *counterpart(const Emitter *e, uint32_t id) {
    return &e->counterparts[id];
}

// support.c

LLVMTypeRef llvm_type(const Emitter *e, IrType type);
size_t llvm_size_of(const Emitter *e, IrType type);
LLVMValueRef llvm_index(const Emitter *e, int64_t value);
LLVMValueRef llvm_offset(const Emitter *e, LLVMValueRef pointer, int64_t bytes);
LLVMValueRef llvm_alloca(const Emitter *e, LLVMTypeRef type, const char *name);
LLVMValueRef llvm_global(const Emitter *e, const char *name, LLVMValueRef initial, bool is_constant);
LLVMValueRef llvm_string(Emitter *e, Bytes text);
LLVMBasicBlockRef llvm_new_block(const Emitter *e, const char *name);

// Goes on at the end of `block`, which is moved to follow the present one.
void llvm_continue_in(const Emitter *e, LLVMBasicBlockRef block);

// Call after ending a block with a jump or fault: what follows is translated into a block that nothing reaches.
void llvm_begin_dead_end(Emitter *e);

// Ends the present block with a branch. Returns false if there was nothing but an empty dead end to branch from.
bool llvm_branch(Emitter *e, LLVMBasicBlockRef target);

// Branches on a condition that is expected to hold.
void llvm_branch_likely(const Emitter *e, LLVMValueRef condition, LLVMBasicBlockRef likely, LLVMBasicBlockRef unlikely);

// Gives an instruction metadata of the kind with that name. Does nothing if the node is NULL.
void llvm_set_metadata(const Emitter *e, LLVMValueRef instruction, const char *kind, LLVMMetadataRef node);

// Loads and stores, with Booleans kept as bytes. The tag may be NULL.
LLVMValueRef llvm_load(const Emitter *e, IrType type, LLVMValueRef address, LLVMMetadataRef tag);
void llvm_store(const Emitter *e, LLVMValueRef value, LLVMValueRef address, LLVMMetadataRef tag);

// Calls a C function, declaring it on first use.
LLVMValueRef llvm_call_named(const Emitter *e, const char *name, LLVMTypeRef result, unsigned count,
                             LLVMValueRef *arguments);

// Calls an intrinsic that is overloaded on one type.
LLVMValueRef llvm_call_intrinsic(const Emitter *e, const char *name, LLVMTypeRef type, unsigned count,
                                 LLVMValueRef *arguments);

// Adds an attribute to a function or a call; `index` is as LLVM counts.
void llvm_add_attribute(const Emitter *e, LLVMValueRef target, LLVMAttributeIndex index, const char *name,
                        uint64_t value);
void llvm_add_flags(const Emitter *e, LLVMValueRef target, const char *const *names);
void llvm_add_string_attribute(const Emitter *e, LLVMValueRef function, const char *name, const char *value);

// alias.c: tags that tell LLVM which accesses cannot overlap. All are NULL at -O0.

void alias_begin(Emitter *e);
LLVMMetadataRef alias_of_variable(Emitter *e, const IrVariable *variable);
LLVMMetadataRef alias_of_elements(Emitter *e, const IrNode *access);
LLVMMetadataRef alias_of_window(const Emitter *e, unsigned alias_class);
LLVMMetadataRef alias_of_window_and_elements(const Emitter *e, unsigned alias_class);

// frame.c

void frame_lay_out(Emitter *e, const IrFunction *function);
void frame_define_static(Emitter *e, const IrVariable *variable);
void frame_enter(Emitter *e, LLVMValueRef function);
LLVMValueRef frame_of(const Emitter *e, const IrFunction *owner);
LLVMValueRef frame_variable(const Emitter *e, const IrVariable *variable);
LLVMValueRef frame_label(const Emitter *e, const IrLabel *label);
LLVMValueRef frame_link_for(const Emitter *e, const IrFunction *callee);
LLVMValueRef emit_closure(Emitter *e, const IrClosure *closure);

// Where a closure keeps its tag and its entries, in words.
enum { CLOSURE_TAG_WORD = 1 };
static inline int closure_entry_word(int entry) {
    return entry == 0 ? 0 : entry + 1;
}

// True if the function has a hidden first parameter: its parent's frame, or its closure.
static inline bool has_link_parameter(const IrFunction *function) {
    return function->takes_link || function->is_entry;
}

// How many parameters come before its own.
static inline unsigned hidden_parameters(const IrFunction *function) {
    return has_link_parameter(function) ? 1 : 0;
}

// expr.c, arithmetic.c, call.c. The result is NULL for a node without a value.

LLVMValueRef emit(Emitter *e, const IrNode *node);
LLVMValueRef emit_constant(Emitter *e, const IrNode *node);
LLVMValueRef emit_arithmetic(Emitter *e, const IrNode *node);
LLVMValueRef emit_call(Emitter *e, const IrNode *node);
LLVMValueRef emit_closure_call(Emitter *e, const IrNode *node);

// widen.c: for calls that may reach C, and for definitions that C may call.

void widen_arguments(const Emitter *e, LLVMValueRef call);
void widen_result(const Emitter *e, LLVMValueRef definition);

// control.c, jump.c

LLVMValueRef emit_control(Emitter *e, const IrNode *node);
LLVMValueRef emit_block(Emitter *e, const IrNode *node);
void emit_label_operation(Emitter *e, const IrNode *node);

// Leaves for the landing if the call just made returned with a jump pending.
void jump_check_pending(Emitter *e);

// Where to go with a jump pending.
LLVMBasicBlockRef jump_landing(Emitter *e);

// Translates the landing of the innermost block, if anything goes there, and closes the block.
void jump_close_block(Emitter *e);

// hints.c
void hints_for_loop(const Emitter *e, const IrNode *loop, LLVMValueRef back_branch);

// array.c, subscript.c

// How the names of allocas for elements begin, by which the back end for CP/M tells how large they can be.
#define STACK_NAME_OF_ARRAY "array."
#define STACK_NAME_OF_COPY "copy."

LLVMValueRef emit_array_operation(Emitter *e, const IrNode *node);
LLVMValueRef emit_index(Emitter *e, const IrNode *node);
LLVMValueRef array_define_static(Emitter *e, const IrVariable *variable);
size_t array_descriptor_size(const Emitter *e, int rank);

// An array operand, with its declaration if the operand names that.
typedef struct {
    LLVMValueRef descriptor;
    const IrVariable *declared;
} ArrayOperand;

ArrayOperand array_operand(Emitter *e, const IrNode *node);
LLVMValueRef array_rank(const Emitter *e, ArrayOperand array);
LLVMValueRef array_lower(const Emitter *e, ArrayOperand array, LLVMValueRef dimension);
LLVMValueRef array_count(const Emitter *e, ArrayOperand array, LLVMValueRef dimension);
LLVMValueRef array_size(const Emitter *e, ArrayOperand array);
LLVMValueRef array_elements(const Emitter *e, ArrayOperand array);
LLVMValueRef array_load(Emitter *e, const IrNode *element, ArrayOperand array, LLVMValueRef place);

// An IR_ELEMENT whose place may be below the array.
LLVMValueRef emit_element_or_zero(Emitter *e, const IrNode *node, ArrayOperand array);

// fault.c

LLVMValueRef emit_fault(Emitter *e, const IrNode *node);

// A check is: `passed = fault_unless(condition)`, code to compute the values, `fault_raise(...)`, and then
// llvm_continue_in(passed).
LLVMBasicBlockRef fault_unless(Emitter *e, LLVMValueRef condition);
void fault_raise(Emitter *e, const char *rule, const char *format, unsigned count, const LLVMValueRef *values);

// The original compiler's number for a rule, as messages show it ("rml 7"); empty if it has none.
const char *fault_number(const Emitter *e, const char *rule);

// True for a call of the runtime that reports a fault or warning of compiled code.
bool fault_is_report(LLVMValueRef call);

// sites.c: after optimisation, builds the tables from which the runtime prints the place of a fault.

void sites_record(Emitter *e);

// The two ends of the table of calls, which the unit's record points at.
LLVMValueRef sites_table_end(const Emitter *e, bool upper);

// linkage.c

// Declares a function that has a symbol.
LLVMValueRef linkage_declare(const Emitter *e, const IrFunction *function, LLVMTypeRef type);

// Adds the unit's record and version mark.
void linkage_finish(const Emitter *e);

// debug.c: source positions, which every build keeps for sites.c, and with -g the debugger's information.

void debug_begin(Emitter *e);
void debug_finish(Emitter *e);
LLVMMetadataRef debug_subprogram(Emitter *e, const IrFunction *function);
void debug_enter_function(Emitter *e, LLVMValueRef function);
void debug_describe_variables(Emitter *e); // once the function has its frame
void debug_at(Emitter *e, Position position);

// Enters a block, and returns the state to give to debug_leave_block.
DebugState debug_enter_block(Emitter *e, const IrNode *block);
void debug_leave_block(Emitter *e, const DebugState *outer);

#endif
