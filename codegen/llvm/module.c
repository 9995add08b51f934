// Translates a module: declares every function, lays out the frames, translates the bodies, and adds C's `main`.
#include "codegen/llvm/rows.h"

#include <string.h>

static void add_definition_attributes(const Emitter *e, LLVMValueRef function, IrEffort effort) {
    enum { ASYNCHRONOUS_UNWIND_TABLE = 2 }; // lets the runtime walk the stack from a stack overflow
    llvm_add_attribute(e, function, (LLVMAttributeIndex)LLVMAttributeFunctionIndex, "uwtable",
                       ASYNCHRONOUS_UNWIND_TABLE);
    llvm_add_flags(
        e, function,
        (const char *[]){"nounwind", e->options->for_size && effort == IR_EFFORT_FULL ? "optsize" : NULL, NULL});
    // A tail call would turn endless recursion into an endless loop, and drop a link from the chain of calls.
    llvm_add_string_attribute(e, function, "disable-tail-calls", "true");
}

// Inlining a large function that has loops saves nothing worth having, and LLVM's time grows faster than the size
// of what it works on.
static bool is_best_left_alone(const IrFunction *function) {
    enum { LARGEST_INLINED = 250 }; // in nodes: about 25 lines
    return !function->is_always_inlined && function->size > LARGEST_INLINED && ir_contains(function->body, IR_LOOP);
}

static void add_optimisation_attributes(const Emitter *e, LLVMValueRef value, const IrFunction *function) {
    if (function->body && (is_best_left_alone(function) || function->part_of || function->effort != IR_EFFORT_FULL))
        llvm_add_flags(e, value,
                       (const char *[]){"noinline", function->effort == IR_EFFORT_NONE ? "optnone" : NULL, NULL});
    else if (function->is_always_inlined)
        llvm_add_flags(e, value, (const char *[]){"alwaysinline", NULL});
    // So a call of the runtime leaves the program's variables in their registers.
    if (!function->body && !function->calls_back && !function->may_jump && LLVMIsDeclaration(value))
        llvm_add_flags(e, value, (const char *[]){"nocallback", "nosync", NULL});
    // A descriptor never changes, and can be read ahead of the test that guards its use.
    VEC_EACH(parameter, &function->parameters) {
        if (!function->body || function->symbol || !parameter->shape)
            continue;
        LLVMAttributeIndex index = (LLVMAttributeIndex)parameter_index + 1 + hidden_parameters(function);
        int rank = parameter->shape->rank;
        llvm_add_attribute(e, value, index, "noalias", 0);
        llvm_add_attribute(e, value, index, "align", e->word_size);
        llvm_add_attribute(e, value, index, "dereferenceable", array_descriptor_size(e, rank > 0 ? rank : 1));
    }
}

// rt/posix/vectors.c tests for all that these levels of x86-64 have.
static void add_vector_attributes(const Emitter *e, LLVMValueRef value, IrVectors vectors) {
    if (vectors != IR_VECTORS_OF_TARGET)
        llvm_add_string_attribute(e, value, ROWS_ATTRIBUTE, "true");
    if (vectors == IR_VECTORS_256)
        llvm_add_string_attribute(e, value, "target-cpu", "x86-64-v3");
    if (vectors == IR_VECTORS_512) {
        llvm_add_string_attribute(e, value, "target-cpu", "x86-64-v4");
        llvm_add_string_attribute(e, value, "prefer-vector-width", "512");
    }
}

static void declare_function(Emitter *e, const IrFunction *function) {
    VEC(LLVMTypeRef) types = {0};
    if (has_link_parameter(function))
        VEC_PUSH(e->arena, &types, e->pointer);
    VEC_EACH(parameter, &function->parameters)
        VEC_PUSH(e->arena, &types, llvm_type(e, parameter->type));
    Counterpart *own = counterpart(e, function->id);
    own->type = LLVMFunctionType(llvm_type(e, function->result), types.items, (unsigned)types.count, false);
    own->value =
        function->symbol
            ? linkage_declare(e, function, own->type)
            : LLVMAddFunction(e->module, arena_format(e->arena, "%s.%u", function->name, function->id), own->type);
    if (function->symbol && function->body)
        widen_result(e, own->value);
    if (!function->symbol)
        LLVMSetLinkage(own->value, LLVMInternalLinkage);
    if (function->body)
        add_definition_attributes(e, own->value, function->effort);
    add_vector_attributes(e, own->value, function->vectors);
    if (e->options->level > 0)
        add_optimisation_attributes(e, own->value, function);
    e->closures_may_jump |= function->may_jump && (function->is_entry || (function->symbol && function->body));
}

static void define_function(Emitter *e, const IrFunction *function) {
    LLVMValueRef value = counterpart(e, function->id)->value;
    e->function = function;
    e->dead_end = NULL;
    LLVMBasicBlockRef allocas = llvm_new_block(e, "entry");
    LLVMBasicBlockRef start = llvm_new_block(e, "start");
    LLVMPositionBuilderAtEnd(e->entry_builder, allocas);
    LLVMPositionBuilderAtEnd(e->builder, start);
    debug_enter_function(e, value);
    frame_enter(e, value);
    debug_describe_variables(e);
    ActiveBlock outermost = {0};
    e->block = &outermost;
    LLVMValueRef result = emit(e, function->body);
    if (function->result == IR_VOID)
        LLVMBuildRetVoid(e->builder);
    else
        LLVMBuildRet(e->builder, result);
    jump_close_block(e);
    LLVMBuildBr(e->entry_builder, start);
}

// int main(int argc, char **argv) { return algol_main(argc, argv, &unit); }, with the AlgolUnit of rt/runtime.h.
static void define_main(Emitter *e) {
    const char *number = fault_number(e, "out-of-stack");
    LLVMValueRef fields[] = {
        counterpart(e, e->ir->program->id)->value,
        llvm_string(e, (Bytes){number, strlen(number)}),
        sites_table_end(e, false),
        sites_table_end(e, true),
        llvm_index(e, (int64_t)e->options->stack_size),
    };
    LLVMValueRef unit =
        llvm_global(e, "unit", LLVMConstStructInContext(e->context, fields, COUNT_OF(fields), false), true);
    LLVMTypeRef c_int = llvm_type(e, ir_integer_type(e->ir->target->c_int_bits));
    LLVMValueRef main =
        LLVMAddFunction(e->module, "main", LLVMFunctionType(c_int, (LLVMTypeRef[]){c_int, e->pointer}, 2, false));
    widen_result(e, main);
    LLVMPositionBuilderAtEnd(e->builder, LLVMAppendBasicBlockInContext(e->context, main, "entry"));
    LLVMSetCurrentDebugLocation2(e->builder, NULL);
    LLVMBuildRet(e->builder, llvm_call_named(e, "algol_main", c_int, 3,
                                             (LLVMValueRef[]){LLVMGetParam(main, 0), LLVMGetParam(main, 1), unit}));
}

// A program defines the variable itself, so that its code reaches it without going through a table.
static void declare_jump(Emitter *e) {
    e->jump = LLVMAddGlobal(e->module, e->pointer, "algol_jump");
    if (e->ir->program) {
        LLVMSetInitializer(e->jump, LLVMConstNull(e->pointer));
        LLVMSetVisibility(e->jump, LLVMProtectedVisibility);
    }
}

void backend_translate(Backend *backend, const IrModule *module) {
    Emitter *e = backend->emitter = NEW(backend->arena, Emitter);
    *e = (Emitter){
        .arena = backend->arena,
        .ir = module,
        .options = &backend->options,
        .context = backend->context,
        .module = backend->module,
        .builder = LLVMCreateBuilderInContext(backend->context),
        .entry_builder = LLVMCreateBuilderInContext(backend->context),
        .pointer = LLVMPointerTypeInContext(backend->context, 0),
        .byte = LLVMInt8TypeInContext(backend->context),
        .word_size = (size_t)ir_type_bits(module->index_type) / 8,
        .counterparts = NEW_ARRAY(backend->arena, Counterpart, module->next_id),
        .spellings = {.arena = backend->arena},
    };
    e->index = llvm_type(e, module->index_type);
    alias_begin(e);
    debug_begin(e);
    declare_jump(e);
    VEC_EACH(variable, &module->statics)
        frame_define_static(e, variable);
    // Definitions come first, because a foreign function may have the symbol of one and another type.
    VEC_EACH(function, &module->functions)
        if (function->body)
            declare_function(e, function);
    VEC_EACH(function, &module->functions) {
        if (!function->body)
            declare_function(e, function);
        frame_lay_out(e, function);
    }
    VEC_EACH(function, &module->functions)
        if (function->body)
            define_function(e, function);
    if (module->program)
        define_main(e);
    linkage_finish(e);
    debug_finish(e);
    LLVMDisposeBuilder(e->builder);
    LLVMDisposeBuilder(e->entry_builder);
}
