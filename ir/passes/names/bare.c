// Copies a procedure for the calls that pass values for its settled formals (settled.c).
//
// In the copy those formals are never pending, so all that concerns their closures folds away. If that is so for all of
// them, the copy is the procedure as it would have been with a value part, and the original runs only near an error.
//
//     parts(t, null, k, null)        parts(t, k)
#include "ir/passes/names/names.h"

typedef struct Bare {
    struct Bare *next; // of the same function
    const IrNode *call; // the first that it was made for
    IrFunction *function; // NULL if it was too large
} Bare;

IrNode *bare_fold(IrModule *m, IrNode *tree) {
    IR_EACH_OPERAND(operand, tree)
        tree->operands[operand_index] = bare_fold(m, operand);
    return fold(m, tree);
}

bool bare_afford(Optimiser *o, const IrNode *call, int64_t nodes) {
    if (nodes <= o->growth_left) {
        o->growth_left -= nodes;
        return true;
    }
    budgets_remark(o, call->position, "closure",
                   "'%s' keeps closures, each evaluated once: the budget for copies is used up", call->function->name);
    return false;
}

static bool is_null_pending(const IrNode *call, uint32_t index) {
    return settled_is_pending(call->function->parameters.items[index]) && call->operands[index]->op == IR_INTEGER;
}

static const Bare *find_copy(const Map *copies, const IrNode *call) {
    for (const Bare *copy = map_get(copies, call->function); copy; copy = copy->next) {
        uint32_t same = 0;
        while (same < call->count && is_null_pending(call, same) == is_null_pending(copy->call, same))
            same++;
        if (same == call->count)
            return copy;
    }
    return NULL;
}

static IrFunction *make_copy(Optimiser *o, const IrNode *call) {
    IrModule *m = o->m;
    const IrFunction *original = call->function;
    if (!bare_afford(o, call, tree_size(original->body)))
        return NULL;
    size_t first = m->functions.count;
    Cloner cloner = clone_heading(m, original);
    IrFunction *function = cloner.target;
    VEC_EACH(parameter, &original->parameters) {
        if (is_null_pending(call, (uint32_t)parameter_index))
            map_put(m->arena, &cloner.substitutes, parameter, call->operands[parameter_index]);
        else
            clone_parameter(&cloner, parameter);
    }
    function->body = clone_node(&cloner, original->body);
    for (size_t i = first; i < m->functions.count; i++) {
        IrFunction *copied = m->functions.items[i];
        copied->body = bare_fold(m, copied->body);
        o->growth_left -= copied == function ? 0 : tree_size(copied->body);
    }
    return function;
}

static void redirect(Optimiser *o, Map *copies, IrNode *call) {
    IrList kept = {0};
    IR_EACH_OPERAND(argument, call)
        if (!is_null_pending(call, argument_index))
            VEC_PUSH(o->arena, &kept, argument);
    if (kept.count == call->count)
        return;
    const Bare *copy = find_copy(copies, call);
    if (!copy) {
        Bare *made = NEW(o->arena, Bare);
        *made = (Bare){map_get(copies, call->function), ir_copy(o->m, call), make_copy(o, call)};
        map_put(o->arena, copies, call->function, made);
        copy = made;
    }
    if (!copy->function)
        return;
    call->function = copy->function;
    call->operands = kept.items;
    call->count = (uint32_t)kept.count;
}

// The copies join the list, and have their turn.
void bare_copy_procedures(Optimiser *o) {
    Map copies = {0};
    for (size_t i = 0; i < o->m->functions.count; i++) {
        const IrFunction *function = o->m->functions.items[i];
        if (function->body)
            IR_EACH_NODE(node, function->body)
                if (node->op == IR_CALL)
                    redirect(o, &copies, node);
    }
}
