// Tells a debugger where the variables are.
//
// LLVM cannot describe a static link. So each function declares, as its own, the variables that it can see in the
// functions around it: it keeps the address of their frame in a slot, and each is at an offset from that. The variables
// of the program's outermost block are declared once, as globals.
#include "codegen/llvm/debugger.h"

#include <string.h>

enum { DW_OP_DEREF = 0x06, DW_OP_PLUS_UCONST = 0x23 };

typedef struct {
    const IrVariable *actual, *formal;
} Passing;

typedef VEC(Passing) Passings;

static const IrVariable *array_of(const IrNode *node) {
    while (node->op == IR_ARRAY_COPY)
        node = node->operands[0];
    return (node->op == IR_GET || node->op == IR_ADDRESS) && node->variable->shape ? node->variable : NULL;
}

static void survey(Emitter *e, const IrFunction *function, const IrNode *node, Passings *passings) {
    Debugger *debugger = e->debug.debugger;
    if (node->op == IR_BLOCK && node->scope->variables.count > 0)
        VEC_PUSH(e->arena, &debugger->blocks[function->id], node);
    IR_EACH_OPERAND(operand, node) {
        const IrVariable *array = array_of(operand);
        if (array && node->op == IR_INDEX && operand_index == 0)
            debugger->ranks[array->id] = (int)node->count - 1;
        else if (array && node->op == IR_CALL)
            VEC_PUSH(e->arena, passings, (Passing){array, node->function->parameters.items[operand_index]});
        survey(e, function, operand, passings);
    }
}

// A formal array that is only handed on has the rank of the arrays at either end.
static void spread_ranks(int *ranks, const Passings *passings) {
    for (bool changed = true; changed;) {
        changed = false;
        VEC_EACH(passing, passings) {
            int *actual = &ranks[passing.actual->id];
            int *formal = &ranks[passing.formal->id];
            *actual = passing.actual->shape->rank > 0 ? passing.actual->shape->rank : *actual;
            if (passing.formal->shape && (*actual == 0) != (*formal == 0)) {
                *actual = *formal = *actual + *formal;
                changed = true;
            }
        }
    }
}

void debug_survey(Emitter *e) {
    Debugger *debugger = e->debug.debugger;
    debugger->blocks = NEW_ARRAY(e->arena, BlockList, e->ir->next_id);
    debugger->ranks = NEW_ARRAY(e->arena, int, e->ir->next_id);
    Passings passings = {0};
    VEC_EACH(function, &e->ir->functions)
        if (function->body && !function->in_library)
            survey(e, function, function->body, &passings);
    spread_ranks(debugger->ranks, &passings);
    const BlockList *blocks = e->ir->program ? &debugger->blocks[e->ir->program->id] : NULL;
    if (blocks && blocks->count > 0 && !blocks->items[0]->scope->inlined)
        debugger->outermost = blocks->items[0]->scope;
}

static bool is_shown(const Emitter *e, const IrVariable *variable) {
    return variable->in_source && variable->stamp == e->ir->stamp && variable->type != IR_BYTES;
}

// Where a static variable is, or NULL if it is not one. A static array is described by its elements.
static LLVMValueRef static_address(const Emitter *e, const IrVariable *variable) {
    LLVMValueRef value = counterpart(e, variable->id)->value;
    if (!value || !LLVMIsAGlobalVariable(value))
        return NULL;
    return variable->type == IR_DESCRIPTOR && !variable->owner ? LLVMGetAggregateElement(LLVMGetInitializer(value), 0)
                                                               : value;
}

// From a slot that holds the address of the variable's frame, if `is_slot`; else from the frame itself.
static LLVMMetadataRef location_expression(const Emitter *e, const IrVariable *variable, bool is_slot) {
    uint64_t steps[4] = {0};
    size_t count = 0;
    if (is_slot)
        steps[count++] = DW_OP_DEREF;
    if (counterpart(e, variable->id)->in_frame) {
        steps[count++] = DW_OP_PLUS_UCONST;
        steps[count++] = counterpart(e, variable->id)->offset;
    }
    if (variable->shape && variable->type == IR_POINTER)
        steps[count++] = DW_OP_DEREF;
    return LLVMDIBuilderCreateExpression(e->debug.builder, steps, count);
}

// `number` counts the parameters from 1, and is 0 for any other variable.
static void declare(Emitter *e, const IrVariable *variable, unsigned number, LLVMValueRef storage, bool is_slot) {
    DebugState *debug = &e->debug;
    Location place = sources_locate_line(e->ir->sources, variable->position);
    LLVMMetadataRef file = debug_file(e, place.source);
    LLVMMetadataRef type = debug_variable_type(e, variable);
    const char *name = variable->name;
    LLVMMetadataRef description =
        number > 0 ? LLVMDIBuilderCreateParameterVariable(debug->builder, debug->scope, name, strlen(name), number,
                                                          file, place.line, type, false, LLVMDIFlagZero)
                   : LLVMDIBuilderCreateAutoVariable(debug->builder, debug->scope, name, strlen(name), file, place.line,
                                                     type, false, LLVMDIFlagZero, 0);
    LLVMMetadataRef location =
        LLVMDIBuilderCreateDebugLocation(e->context, place.line, 0, debug->scope, debug->inlined_at);
    LLVMDIBuilderInsertDeclareRecordAtEnd(debug->builder, storage, description,
                                          location_expression(e, variable, is_slot), location,
                                          LLVMGetInsertBlock(e->entry_builder));
}

static LLVMValueRef slot_for(const Emitter *e, LLVMBuilderRef builder, LLVMValueRef address) {
    LLVMValueRef slot = llvm_alloca(e, e->pointer, "slot");
    LLVMBuildStore(builder, address, slot);
    return slot;
}

// For a variable that is static, or the present function's.
static void declare_near(Emitter *e, const IrVariable *variable, unsigned number) {
    LLVMValueRef address = static_address(e, variable);
    const Counterpart *own = counterpart(e, variable->id);
    if (address)
        declare(e, variable, number, slot_for(e, e->entry_builder, address), true);
    else if (variable->owner == e->function)
        declare(e, variable, number, own->in_frame ? e->frame : own->value, false);
}

void debug_describe_block(Emitter *e, const IrScope *scope) {
    VEC_EACH(variable, &scope->variables)
        if (is_shown(e, variable))
            declare_near(e, variable, 0);
}

// The functions around the present one, from the inside out.
typedef struct {
    Map names; // those that have been met, and so hide any further out
    bool is_linked; // the frame of the function in hand can be reached
    LLVMValueRef slot; // holds its address; made on demand
} Surroundings;

static void declare_outer(Emitter *e, Surroundings *around, const IrVariable *variable) {
    Name name = names_of(&e->spellings, variable->name);
    if (!is_shown(e, variable) || map_get(&around->names, name))
        return;
    map_put(e->arena, &around->names, name, e);
    if (static_address(e, variable)) {
        declare_near(e, variable, 0);
    } else if (around->is_linked && counterpart(e, variable->id)->in_frame) {
        around->slot = around->slot ? around->slot : slot_for(e, e->builder, frame_of(e, variable->owner));
        declare(e, variable, 0, around->slot, true);
    }
}

static void declare_surroundings(Emitter *e, Surroundings *around) {
    const Debugger *debugger = e->debug.debugger;
    for (const IrFunction *inner = e->function; inner->parent; inner = inner->parent) {
        around->is_linked &= inner->takes_link;
        around->slot = NULL;
        const BlockList *blocks = &debugger->blocks[inner->parent->id];
        for (size_t i = blocks->count; i-- > 0;) {
            const IrNode *block = blocks->items[i];
            if (block->scope != debugger->outermost && !block->scope->inlined && block->position <= inner->position &&
                inner->position <= block->scope->end)
                VEC_EACH(variable, &block->scope->variables)
                    if (!variable->owner || variable->owner == inner->parent)
                        declare_outer(e, around, variable);
        }
        VEC_EACH(parameter, &inner->parent->parameters)
            declare_outer(e, around, parameter);
    }
}

void debug_describe_function(Emitter *e) {
    Surroundings around = {.is_linked = true};
    VEC_EACH(parameter, &e->function->parameters) {
        if (is_shown(e, parameter)) {
            declare_near(e, parameter, (unsigned)parameter_index + 1);
            map_put(e->arena, &around.names, names_of(&e->spellings, parameter->name), e);
        }
    }
    declare_surroundings(e, &around);
}

void debug_describe_globals(Emitter *e) {
    const IrScope *scope = e->debug.debugger->outermost;
    if (!scope)
        return;
    VEC_EACH(variable, &scope->variables) {
        LLVMValueRef address = is_shown(e, variable) ? static_address(e, variable) : NULL;
        if (!address)
            continue;
        Location place = sources_locate_line(e->ir->sources, variable->position);
        LLVMMetadataRef description = LLVMDIBuilderCreateGlobalVariableExpression(
            e->debug.builder, e->debug.unit, variable->name, strlen(variable->name), "", 0, debug_file(e, place.source),
            place.line, debug_variable_type(e, variable), true, location_expression(e, variable, false), NULL, 0);
        LLVMGlobalSetMetadata(address, LLVMGetMDKindIDInContext(e->context, "dbg", 3), description);
    }
}
