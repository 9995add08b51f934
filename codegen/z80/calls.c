// The call graph, and the frames that it lets lie at fixed addresses.
//
// Neither processor can reach into its stack cheaply. So every function keeps its values at fixed addresses, and
// pushes those that are live around a call that can lead back to it. Functions that are never active together share
// addresses. Only variables whose address is taken in a recursive function are really on the stack.
//
// Assumes that the module holds the whole program. Afterwards each call is known to be recursive or not, and no path
// makes a recursive call without having checked the stack.
//
//     f := if n < 2 then n else f(n - 1) - f(n - 2)
//
//     ...; ret m                                  no check on the path without a call
//     ld hl,(algol_stack_limit); add hl,sp
//     call nc,algol_stack_overflow                one check for both calls
//     push bc; ex de,hl; call _f; pop de          n is live across the first,
//     dec de; dec de
//     push hl; ex de,hl; call _f; pop de          and its result across the second
#include "codegen/z80/unit.h"

// Closures are called with a first parameter, and the runtime's finishers without: no more is known of an indirect
// call.
static bool may_be_called(const Function *f, LLVMValueRef call) {
    LLVMValueRef function = f->symbol->global;
    if ((LLVMCountParams(function) == 0) != (LLVMGetNumArgOperands(call) == 0))
        return false;
    for (LLVMUseRef use = LLVMGetFirstUse(function); use; use = LLVMGetNextUse(use)) {
        LLVMValueRef user = LLVMGetUser(use);
        bool is_callee = LLVMIsACallInst(user) && use == LLVMGetOperandUse(user, LLVMGetNumArgOperands(user));
        if (!is_callee) // so its address is taken
            return true;
    }
    return false;
}

// The kinds of indirect call that a function has been seen to make. A second of a kind adds no callee.
typedef struct {
    bool with_arguments, without_arguments;
} IndirectCalls;

static void note_call(Unit *u, Function *caller, LLVMValueRef call, IndirectCalls *seen) {
    LLVMValueRef callee = LLVMGetCalledValue(call);
    if (LLVMIsAFunction(callee)) {
        if (!LLVMIsDeclaration(callee))
            VEC_PUSH(u->arena, &caller->callees, symbol_of(u, callee)->function);
        return;
    }
    bool *is_seen = LLVMGetNumArgOperands(call) > 0 ? &seen->with_arguments : &seen->without_arguments;
    if (*is_seen)
        return;
    *is_seen = true;
    VEC_EACH(f, &u->functions)
        if (may_be_called(f, call))
            VEC_PUSH(u->arena, &caller->callees, f);
}

typedef struct {
    VEC(Function *) stack;
    uint32_t visits;
} Search;

// Tarjan's algorithm.
static void find_components(Search *search, Function *f) {
    f->visit = f->lowest_visit = ++search->visits;
    VEC_PUSH(f->arena, &search->stack, f);
    VEC_EACH(callee, &f->callees) {
        if (callee->visit == 0)
            find_components(search, callee);
        if (callee->component == 0 && callee->lowest_visit < f->lowest_visit)
            f->lowest_visit = callee->lowest_visit;
    }
    while (f->lowest_visit == f->visit && f->component == 0)
        search->stack.items[--search->stack.count]->component = f->visit;
}

void calls_analyse(Unit *u) {
    for (LLVMValueRef global = LLVMGetFirstFunction(u->backend->module); global; global = LLVMGetNextFunction(global)) {
        if (LLVMIsDeclaration(global))
            continue;
        Function *f = NEW(u->arena, Function);
        *f = (Function){.arena = u->arena, .symbol = symbol_of(u, global)};
        f->symbol->function = f;
        VEC_PUSH(u->arena, &u->functions, f);
    }
    VEC_EACH(f, &u->functions) {
        IndirectCalls seen = {0};
        for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(f->symbol->global); block;
             block = LLVMGetNextBasicBlock(block))
            for (LLVMValueRef call = LLVMGetFirstInstruction(block); call; call = LLVMGetNextInstruction(call))
                if (LLVMIsACallInst(call))
                    note_call(u, f, call, &seen);
    }
    Search search = {0};
    VEC_EACH(f, &u->functions) {
        if (f->visit == 0)
            find_components(&search, f);
        VEC_EACH(callee, &f->callees)
            f->is_recursive |= callee->component == f->component;
    }
}

bool calls_may_lead_back(const Function *caller, const Symbol *callee, LLVMValueRef call) {
    if (callee)
        return callee->function && callee->function->component == caller->component;
    VEC_EACH(f, &caller->callees)
        if (f->component == caller->component && may_be_called(f, call))
            return true;
    return false;
}

// True if that changes it.
static bool raise_to(unsigned *figure, unsigned least) {
    if (*figure >= least)
        return false;
    *figure = least;
    return true;
}

// What a function needs together with all that it calls.
typedef struct {
    unsigned frame_start, frames_end, stack;
} Need;

unsigned calls_place_frames(Unit *u) {
    enum { FOR_ROUTINES_AND_INTERRUPTS = 64 }; // bytes of stack that the call graph does not show
    Need *needs = NEW_ARRAY(u->arena, Need, u->functions.count + 1); // by visit
    Need most = {0};
    for (bool changed = true; changed;) {
        changed = false;
        VEC_EACH(f, &u->functions) {
            Need *own = &needs[f->visit];
            changed |= raise_to(&own->stack, f->stack_size);
            VEC_EACH(callee, &f->callees) {
                const Need *other = &needs[callee->visit];
                changed |= raise_to(&own->frames_end, other->frames_end);
                if (callee->component == f->component)
                    continue;
                changed |= raise_to(&own->frame_start, other->frames_end);
                changed |= raise_to(&own->stack, f->stack_size + other->stack);
            }
            changed |= raise_to(&own->frames_end, own->frame_start + f->frame_size);
            raise_to(&most.frames_end, own->frames_end);
            raise_to(&most.stack, own->stack);
        }
    }
    data_reserve(u, "algol_frames", most.frames_end);
    VEC_EACH(f, &u->functions)
        if (f->frame_size > 0)
            text_format(&u->variables, "%s = algol_frames+%u\n", f->frame->name, needs[f->visit].frame_start);
    // Between two checks there can be a chain of calls into a recursion, and another out of it.
    return 2 * most.stack + FOR_ROUTINES_AND_INTERRUPTS;
}

static bool has_recursive_call(const Block *block, size_t *place) {
    VEC_EACH(instruction, &block->instructions) {
        *place = instruction_index;
        if (instruction->is_recursive)
            return true;
    }
    return false;
}

// The stack is checked before the first recursive call on each path, so an activation that makes none pays nothing.
void calls_check_stack(Function *f) {
    bool *is_checked = NEW_ARRAY(f->arena, bool, f->blocks.count);
    VEC_EACH(block, &f->blocks) {
        size_t place = 0;
        is_checked[block->order] = is_checked[block->dominator->order];
        if (is_checked[block->order] || !has_recursive_call(block, &place))
            continue;
        Instruction *check = lir_new_instruction(f, LIR_CHECK_STACK, 0, 0, NULL);
        check->line = block->instructions.items[place]->line;
        lir_insert(f, block, place, check);
        is_checked[block->order] = true;
    }
}
