// Tells whether an actual does the same each time that it is evaluated during its call.
//
// It goes through the actual and all that this may call. What belongs to an activation that the evaluation itself
// begins is *fresh*, and may be changed at will. Anything else may only be read, and the call must leave it alone.
//
//     ackermann(m - 1, ackermann(m, n - 1))        the second actual is unchanging if m and n are
#include "ir/passes/names/names.h"

// In nodes: a few pages of procedures. It keeps the time linear where many actuals call the same large ones.
enum { MOST_EXAMINED = 3000 };

typedef struct {
    Groups *groups;
    const Actual *actual;
    const Changes *changes;
    GroupList *needs;
    Map roots; // by function: the root with which it has been examined
    int64_t nodes_left;
    IrVariableList pointers; // those read from outside, which may be closures
    bool calls_any_closure; // one that has been examined where it is made, or one of those
} Examination;

Changes unchanging_effects_of_callee(Effects *effects, const IrNode *call) {
    IrNode alone = *call;
    alone.count = 0;
    return effects_of_tree(effects, &alone);
}

static bool closure_may_assign(const IrClosure *closure, const IrVariable *variable);

// True unless it is plain that neither the tree, nor any closure that it passes, assigns to a variable of the present
// activation. A closure in a parameter is older than the activation, and so cannot.
static bool may_assign(const IrNode *tree, const IrVariable *variable) {
    IR_EACH_NODE(node, tree) {
        bool calls_inner = node->op == IR_CALL && ir_is_within(node->function->parent, variable->owner);
        bool reads_pointer = node->op == IR_GET && node->type == IR_POINTER;
        if (calls_inner || (node->op == IR_SET && node->variable == variable))
            return true;
        if (reads_pointer && !(node->variable->owner == variable->owner && tree_is_stable(node)))
            return true;
        if (node->op == IR_CLOSURE && closure_may_assign(node->closure, variable))
            return true;
    }
    return false;
}

static bool closure_may_assign(const IrClosure *closure, const IrVariable *variable) {
    for (int i = 0; i < IR_CLOSURE_ENTRIES; i++)
        if (closure->entries[i] && may_assign(closure->entries[i]->body, variable))
            return true;
    return false;
}

// The effects of a call do not tell one activation's variable from another's. But the caller's own can be reached only
// through what the call is given, as in `partition(a, i, j); quicksort(a, l, j)`.
static bool spares_variable(const Examination *x, const IrVariable *variable) {
    if (changes_assignments(x->changes, variable) == 0)
        return true;
    bool is_callers_own = variable->owner == x->actual->caller && variable->owner != x->groups->m->program;
    return is_callers_own && !variable->address_taken && !may_assign(x->actual->call, variable);
}

// `root` is the outermost function whose activation is fresh.
static bool is_fresh(const IrFunction *owner, const IrFunction *root) {
    return owner && ir_is_within(owner, root);
}

static bool is_fresh_array(const IrNode *array, const IrFunction *root) {
    return ir_declared_array(array) && is_fresh(array->variable->owner, root);
}

// Of the closures from outside, only a formal that is unchanging too may be called.
static bool need(const Examination *x, const IrVariable *closure) {
    Group *group = groups_of_formal(x->groups, closure);
    if (group)
        VEC_PUSH(&x->groups->effects.arena, x->needs, group);
    return group != NULL;
}

static bool examine_read(Examination *x, IrVariable *variable) {
    if (variable->type == IR_POINTER && !variable->shape)
        VEC_PUSH(&x->groups->effects.arena, &x->pointers, variable);
    return spares_variable(x, variable);
}

static bool examine_closure_call(Examination *x, const IrNode *closure, const IrFunction *root) {
    if (closure->op == IR_GET && !is_fresh(closure->variable->owner, root))
        return need(x, closure->variable);
    x->calls_any_closure = true;
    return true;
}

static bool examine_function(Examination *x, const IrFunction *function, const IrFunction *root);

static bool examine_closure(Examination *x, const IrClosure *closure, const IrFunction *root) {
    for (int i = 0; i < IR_CLOSURE_ENTRIES; i++)
        if (closure->entries[i] && !examine_function(x, closure->entries[i], root))
            return false;
    return true;
}

static bool examine_node(Examination *x, const IrNode *node, const IrFunction *root) {
    switch (node->op) {
    case IR_GET: return is_fresh(node->variable->owner, root) || examine_read(x, node->variable);
    case IR_SET:
    case IR_NEW_ARRAY: return is_fresh(node->variable->owner, root);
    case IR_ADDRESS: return is_fresh(node->variable->owner, root) || spares_variable(x, node->variable);
    case IR_LOAD: return node->type != IR_POINTER && !changes_elements(x->changes, 0);
    case IR_REINTERPRET: return node->type != IR_POINTER;
    case IR_ELEMENT:
    case IR_ARRAY_COPY:
        return is_fresh_array(node->operands[0], root) || !changes_elements(x->changes, node->array.alias_class);
    case IR_SET_ELEMENT: return is_fresh_array(node->operands[0], root) && node->array.alias_class != 0;
    case IR_GOTO: return is_fresh(node->label->owner, root);
    case IR_CALL: return examine_function(x, node->function, root);
    case IR_CLOSURE: return examine_closure(x, node->closure, root);
    case IR_CALL_CLOSURE: return examine_closure_call(x, node->operands[0], root);
    case IR_LABEL:
    case IR_LOOP: return true;
    default: return !ir_op_has(node->op, OP_CHANGES);
    }
}

static bool examine_function(Examination *x, const IrFunction *function, const IrFunction *root) {
    if (!function->body || function->symbol)
        return false;
    if (!root || !is_fresh(function->parent, root))
        root = function;
    if (map_get(&x->roots, function) == root)
        return true;
    map_put(&x->groups->effects.arena, &x->roots, function, (void *)root);
    IR_EACH_NODE(node, function->body)
        if (--x->nodes_left < 0 || !examine_node(x, node, root))
            return false;
    return true;
}

bool unchanging_actual(Groups *groups, const Actual *actual, const Changes *changes, GroupList *needs) {
    Examination x = {.groups = groups, .actual = actual, .changes = changes, .needs = needs};
    x.nodes_left = MOST_EXAMINED + actual->closure->entries[IR_ENTRY_EVALUATE]->size;
    if (!examine_function(&x, actual->closure->entries[IR_ENTRY_EVALUATE], NULL))
        return false;
    VEC_EACH(pointer, &x.pointers)
        if (x.calls_any_closure && !need(&x, pointer))
            return false;
    return true;
}
