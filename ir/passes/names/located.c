// Gives a recursion the address of a name parameter's variable, beside its closure, for as long as that holds.
//
// This serves the formals that are assigned to, or whose elements change, as in `insert(left[p], k)`. Through closures
// alone each use would walk from the root again. The caller finds the address without risk of failing (speculate.c); if
// it cannot, or from the moment that something may have changed a subscript, the address is null and the closure is
// used.
//
//     p        if address = null then p() else the integer at address
//
// Where subscripts read the formal itself, the address depends on a *path* of variables, one for each level above. The
// highest place on the path is passed too, and a store to a higher place leaves the address as it is. So it survives
// the filling in of a new node at the end of its arrays. A simple variable counts as the place -1.
//
// A path begins with that of the level above. So if a call of the procedure by itself still has its address when it
// returns, the caller's holds too.
#include "ir/passes/names/names.h"

enum { PLACE_OF_SIMPLE_VARIABLE = -1, NO_PATH = -2 };

// What the addresses of a group depend on.
typedef struct {
    IrList subscripts; // what they read directly
    IrList variables; // the actuals themselves, if there are paths
    bool has_paths;
} Dependence;

// The parameters that go with a formal.
typedef struct {
    IrVariable *address, *place, *highest;
    const Dependence *dependence;
    IrVariable *on_return; // static: the address as the last call has left it. NULL if no caller asks.
} Whereabouts;

typedef VEC(const Whereabouts *) WhereaboutsList;

typedef struct {
    IrModule *m;
    Groups groups;
    Map dependences; // by group
    Map whereabouts; // by formal
    Map variables; // by closure: a copy of the IR_GET or IR_ELEMENT that it stands for, with the entry's variables
    IrFunction *function; // the one being rewritten
    WhereaboutsList own; // of its formals
} Locator;

static bool stores_to_element(const IrFunction *assign, const IrNode *element) {
    const IrNode *store = assign->body;
    if (store->op != IR_SET_ELEMENT || !tree_equal(store->operands[0], element->operands[0]))
        return false;
    return store->operands[1]->op == IR_GET && store->operands[1]->variable == assign->parameters.items[0] &&
           store->operands[2]->op == IR_GET && store->operands[2]->variable == assign->parameters.items[1];
}

// The variable that the closure fetches and assigns to without any conversion; or NULL.
static const IrNode *variable_of(const IrClosure *closure, bool is_assigned) {
    const IrFunction *evaluate = closure->entries[IR_ENTRY_EVALUATE];
    const IrFunction *assign = closure->entries[IR_ENTRY_ASSIGN];
    if (is_assigned && !assign)
        return NULL;
    if (groups_is_plain_variable(closure))
        return evaluate->body;
    if (evaluate->body->op != IR_ELEMENT || !tree_is_stable(evaluate->body->operands[0]))
        return NULL;
    return !assign || stores_to_element(assign, evaluate->body) ? evaluate->body : NULL;
}

// Notes what the subscripts read. False if they have effects, or use any other closure than the group's own.
static bool note_subscripts(Locator *l, const Group *group, Dependence *dependence, const IrNode *element) {
    IR_EACH_NODE(node, element->operands[1]) {
        if (groups_is_evaluation(node) && groups_read_by(&l->groups, node->operands[0]) == group) {
            dependence->has_paths = true;
            IR_SKIP_OPERANDS(node);
        } else if (ir_op_has(node->op, OP_CHANGES) && node->op != IR_SET) {
            return false;
        }
    }
    VEC_PUSH(l->m->arena, &dependence->subscripts, ir_copy(l->m, element->operands[1]));
    return true;
}

static void consider(Locator *l, Group *group) {
    IrModule *m = l->m;
    if (group->obstacle || !group->is_in_recursion || !ir_is_scalar_type(group->type))
        return;
    Dependence *dependence = NEW(m->arena, Dependence);
    bool is_worth_it = false;
    VEC_EACH(actual, &group->actuals) {
        const IrNode *variable = variable_of(actual.closure, group->is_assigned);
        if (!variable || (variable->op == IR_ELEMENT && !note_subscripts(l, group, dependence, variable)))
            continue;
        IrNode *copy = ir_copy(m, variable);
        map_put(m->arena, &l->variables, actual.closure, copy);
        VEC_PUSH(m->arena, &dependence->variables, copy);
        is_worth_it |= actual.caller->recursive;
    }
    if (is_worth_it)
        map_put(m->arena, &l->dependences, group, dependence);
}

// The whereabouts of the formal that the node reads, if that is one of the present function's own.
static const Whereabouts *read_by(const Locator *l, const IrNode *node) {
    return node->op == IR_GET && node->variable->owner == l->function ? map_get(&l->whereabouts, node->variable) : NULL;
}

static IrNode *null(IrModule *m) {
    return ir_integer(m, IR_POINTER, 0);
}

static IrNode *is_known(IrModule *m, IrVariable *address) {
    return ir_binary(m, IR_NOT_EQUAL, ir_get(m, address), null(m));
}

static IrNode *if_known(IrModule *m, IrVariable *address, IrNode *then, IrNode *otherwise) {
    return ir_likely(m, is_known(m, address), then, otherwise);
}

static IrVariable *keep(const Locator *l, IrList *steps, IrNode *value) {
    return tree_keep(l->m, l->function, steps, value);
}

static bool changes_any(const Changes *changes, const IrList *trees) {
    VEC_EACH(tree, trees)
        if (!changes_spare(changes, tree))
            return true;
    return false;
}

// What the node itself may change, its operands aside. No actual sees the variables of the present activation.
static bool find_changes(Locator *l, const IrNode *node, Changes *changes) {
    bool is_call = node->op == IR_CALL || node->op == IR_CALL_CLOSURE;
    bool is_store = node->op == IR_SET_ELEMENT || node->op == IR_STORE;
    if (!is_call && !is_store && !(node->op == IR_SET && node->variable->owner != l->function))
        return false;
    IrNode alone = *node;
    alone.count = node->op == IR_CALL_CLOSURE ? 1 : 0;
    // A foreign function may call the closures that it is given.
    *changes = effects_of_tree(&l->groups.effects, node->op == IR_CALL && !node->function->body ? node : &alone);
    return true;
}

// Adds the steps that forget the addresses which the changes may move. `place` is where a store goes, if that is known.
static void forget(const Locator *l, IrList *steps, const Changes *changes, const IrNode *place) {
    IrModule *m = l->m;
    VEC_EACH(formal, &l->own) {
        const Dependence *dependence = formal->dependence;
        bool moves = changes_any(changes, &dependence->subscripts);
        if (!moves && !(dependence->has_paths && changes_any(changes, &dependence->variables)))
            continue;
        IrNode *step = ir_set(m, formal->address, null(m));
        if (!moves && place)
            step = ir_if(m, ir_binary(m, IR_NOT_GREATER, ir_copy(m, place), ir_get(m, formal->highest)), step, NULL);
        VEC_PUSH(m->arena, steps, step);
    }
}

// Addresses are forgotten after the operands have been evaluated, and before the operation, which may end in a jump.
static IrNode *with_forgetting(const Locator *l, IrNode *node, const Changes *changes) {
    IrModule *m = l->m;
    IrList forgetting = {0};
    forget(l, &forgetting, changes, NULL);
    if (forgetting.count == 0)
        return node;
    IrList steps = {0};
    IR_EACH_OPERAND(operand, node)
        if (!tree_is_stable(operand))
            node->operands[operand_index] = ir_get(m, keep(l, &steps, operand));
    // Arrays of class 0 may overlap at different places.
    bool has_place = node->op == IR_SET_ELEMENT && node->array.alias_class != 0;
    forget(l, &steps, changes, has_place ? node->operands[1] : NULL);
    return tree_finish(m, &steps, node);
}

static IrNode *rewrite(Locator *l, IrNode *node);

// As through the closure, the variable is located before the value is evaluated.
static IrNode *rewrite_assignment(Locator *l, IrNode *assign, const Whereabouts *formal, const Changes *changes) {
    IrModule *m = l->m;
    IrNode *locate = rewrite(l, assign->operands[1]);
    IrNode *new_value = rewrite(l, assign->operands[2]);
    m->here = assign->position;
    IrList steps = {0};
    IrVariable *address = keep(l, &steps, ir_get(m, formal->address));
    assign->operands[1] = ir_get(m, keep(l, &steps, if_known(m, address, ir_integer(m, locate->type, 0), locate)));
    IrVariable *value = keep(l, &steps, new_value);
    assign->operands[2] = ir_get(m, value);
    IrList direct = {0};
    forget(l, &direct, changes, changes_elements(changes, 0) ? NULL : ir_get(m, formal->place));
    IrNode *store =
        tree_finish(m, &direct, ir_node(m, IR_STORE, IR_VOID, IR_LIST(ir_get(m, address), ir_get(m, value))));
    return tree_finish(m, &steps, if_known(m, address, store, with_forgetting(l, assign, changes)));
}

static bool is_located_on_the_spot(const IrNode *assign) {
    const IrNode *token = assign->operands[1];
    return token->op == IR_CALL_CLOSURE && token->entry == IR_ENTRY_LOCATE &&
           tree_equal(token->operands[0], assign->operands[0]);
}

static IrNode *greater_of(IrModule *m, IrVariable *a, IrVariable *b) {
    return ir_if(m, ir_binary(m, IR_GREATER, ir_get(m, a), ir_get(m, b)), ir_get(m, a), ir_get(m, b));
}

// Has the subscripts read the caller's formals through their addresses, which `known` then asks for.
static void read_through_addresses(const Locator *l, IrNode **place, IrNode **known, IrNode **highest, IrList *steps) {
    IrModule *m = l->m;
    const Whereabouts *formal = groups_is_evaluation(*place) ? read_by(l, (*place)->operands[0]) : NULL;
    if (!formal) {
        IR_EACH_OPERAND(operand, *place)
            read_through_addresses(l, &(*place)->operands[operand_index], known, highest, steps);
        return;
    }
    *place = ir_get(m, keep(l, steps, ir_unary(m, IR_LOAD, (*place)->type, ir_get(m, formal->address))));
    *known = ir_binary(m, IR_AND, *known, is_known(m, formal->address));
    IrNode *own = greater_of(m, formal->place, formal->highest);
    if (ir_is_constant(*highest)) {
        *highest = own;
    } else {
        IrVariable *so_far = keep(l, steps, *highest);
        *highest = greater_of(m, so_far, keep(l, steps, own));
    }
}

// Leaves the address null if the element cannot be found without risk.
static IrNode *locate_element(const Locator *l, const IrClosure *closure, const Whereabouts *found) {
    IrModule *m = l->m;
    Speculation speculation = speculation_begin(m, l->function);
    Cloner cloner = {.m = m, .original = closure->entries[IR_ENTRY_EVALUATE], .target = l->function};
    IrNode *element = clone_node(&cloner, map_get(&l->variables, closure));
    IrNode *known = ir_integer(m, IR_BOOL, true);
    IrNode *highest = ir_integer(m, m->index_type, NO_PATH);
    IrList steps = {0};
    read_through_addresses(l, &element->operands[1], &known, &highest, &steps);
    element->array.element = (uint8_t)element->type;
    element->op = IR_ELEMENT_ADDRESS;
    element->type = IR_POINTER;
    IrNode *address = speculate(&speculation, element);
    if (!address)
        return NULL;
    element->operands[1] =
        ir_sequence(m, IR_LIST(ir_set(m, found->place, element->operands[1]), ir_get(m, found->place)));
    VEC_PUSH(m->arena, &steps, ir_set(m, found->highest, highest));
    IrNode *attempt = ir_likely(m, known, tree_finish(m, &steps, ir_set(m, found->address, address)), NULL);
    return ir_sequence(m, IR_LIST(attempt, speculation.failed ? ir_with_label(m, IR_LABEL, speculation.failed) : NULL));
}

// Adds the steps that find the whereabouts of an argument. A caller's formals are known only to the caller itself.
static Whereabouts locate_argument(const Locator *l, const IrNode *argument, IrList *steps) {
    IrModule *m = l->m;
    const Whereabouts *handed_on = read_by(l, argument);
    const IrNode *variable = argument->op == IR_CLOSURE ? map_get(&l->variables, argument->closure) : NULL;
    if (handed_on)
        return (Whereabouts){.address = keep(l, steps, ir_get(m, handed_on->address)),
                             .place = handed_on->place,
                             .highest = handed_on->highest};
    bool is_simple = variable && variable->op == IR_GET;
    Whereabouts found = {0};
    found.address = keep(l, steps, is_simple ? ir_address(m, variable->variable) : null(m));
    found.place = keep(l, steps, ir_integer(m, m->index_type, PLACE_OF_SIMPLE_VARIABLE));
    found.highest = keep(l, steps, ir_integer(m, m->index_type, NO_PATH));
    IrNode *search = variable && !is_simple ? locate_element(l, argument->closure, &found) : NULL;
    if (search)
        VEC_PUSH(m->arena, steps, search);
    return found;
}

// The whereabouts follow all the other arguments, whose effects may move them.
static void pass_whereabouts(const Locator *l, IrNode *call) {
    IrModule *m = l->m;
    IrList arguments = {0};
    IR_EACH_OPERAND(argument, call)
        VEC_PUSH(m->arena, &arguments, argument);
    IR_EACH_OPERAND(argument, call) {
        if (!map_get(&l->whereabouts, call->function->parameters.items[argument_index]))
            continue;
        IrList steps = {0};
        Whereabouts found = locate_argument(l, *groups_closure_place(&argument), &steps);
        VEC_PUSH(m->arena, &arguments, tree_finish(m, &steps, ir_get(m, found.address)));
        VEC_PUSH(m->arena, &arguments, ir_get(m, found.place));
        VEC_PUSH(m->arena, &arguments, ir_get(m, found.highest));
    }
    call->operands = arguments.items;
    call->count = (uint32_t)arguments.count;
}

// True if the present function calls itself with the formal of that number, or with an element that this selects.
static bool goes_further(const Locator *l, const IrNode *call, size_t index) {
    if (call->op != IR_CALL || call->function != l->function)
        return false;
    const IrNode *actual = call->operands[index];
    const IrNode *variable = actual->op == IR_CLOSURE ? map_get(&l->variables, actual->closure) : actual;
    bool is_simple = variable == actual && actual->op == IR_GET;
    bool is_element = variable != actual && variable && variable->op == IR_ELEMENT;
    return (is_simple || is_element) && tree_mentions(variable, l->function->parameters.items[index]);
}

static IrNode *followed_by(const Locator *l, IrNode *node, IrNode *step) {
    IrList steps = {0};
    if (node->type == IR_VOID)
        return ir_sequence(l->m, IR_LIST(node, step));
    IrVariable *result = keep(l, &steps, node);
    VEC_PUSH(l->m->arena, &steps, step);
    return tree_finish(l->m, &steps, ir_get(l->m, result));
}

// The formals whose addresses are to be taken back after the node, if they have lasted.
static WhereaboutsList recoverable_after(const Locator *l, const IrNode *node) {
    WhereaboutsList list = {0};
    if (node->op != IR_CALL || l->own.count == 0)
        return list;
    VEC_EACH(parameter, &l->function->parameters) {
        const Whereabouts *formal = map_get(&l->whereabouts, parameter);
        if (formal && formal->on_return && goes_further(l, node, parameter_index))
            VEC_PUSH(l->m->arena, &list, formal);
    }
    return list;
}

static IrNode *with_recovery(const Locator *l, IrNode *call, const Whereabouts *formal) {
    IrModule *m = l->m;
    IrList steps = {0};
    IrNode *recover = ir_set(m, formal->address, ir_get(m, keep(l, &steps, ir_get(m, formal->address))));
    return tree_finish(m, &steps, followed_by(l, call, if_known(m, formal->on_return, recover, NULL)));
}

static IrNode *rewrite(Locator *l, IrNode *node) {
    IrModule *m = l->m;
    Changes changes = {0};
    bool may_change = l->own.count > 0 && find_changes(l, node, &changes);
    const Whereabouts *formal = node->op == IR_CALL_CLOSURE ? read_by(l, node->operands[0]) : NULL;
    if (formal && node->entry == IR_ENTRY_ASSIGN && is_located_on_the_spot(node))
        return rewrite_assignment(l, node, formal, &changes);
    WhereaboutsList recoverable = recoverable_after(l, node);
    IR_EACH_OPERAND(operand, node)
        node->operands[operand_index] = rewrite(l, operand);
    m->here = node->position;
    if (node->op == IR_CALL && node->count > 0)
        pass_whereabouts(l, node);
    IrNode *general = may_change ? with_forgetting(l, node, &changes) : node;
    VEC_EACH(outer, &recoverable)
        general = with_recovery(l, general, outer);
    if (!formal || !groups_is_evaluation(node))
        return general;
    return if_known(m, formal->address, ir_unary(m, IR_LOAD, node->type, ir_get(m, formal->address)), general);
}

static void add_parameters(Locator *l, IrFunction *function) {
    IrModule *m = l->m;
    m->here = function->position;
    VEC_EACH(formal, &function->parameters) {
        const Group *group = groups_of_formal(&l->groups, formal);
        if (!group || !map_get(&l->dependences, group))
            continue;
        Whereabouts *whereabouts = NEW(m->arena, Whereabouts);
        whereabouts->dependence = map_get(&l->dependences, group);
        whereabouts->address = ir_parameter(m, "address", IR_POINTER, function);
        whereabouts->place = ir_parameter(m, "place", m->index_type, function);
        whereabouts->highest = ir_parameter(m, "highest", m->index_type, function);
        map_put(m->arena, &l->whereabouts, formal, whereabouts);
        formal->why_closure = "it is used only when a store may have moved the address that is passed with it";
    }
}

// A last call is better left as one.
static bool goes_further_and_comes_back(const Locator *l, size_t index) {
    size_t calls = 0;
    IR_EACH_NODE(node, l->function->body)
        if (goes_further(l, node, index))
            calls++;
    IrPlaceList last_calls = recursion_last_calls(l->m->arena, l->function);
    VEC_EACH(call, &last_calls)
        if (goes_further(l, *call, index))
            calls--;
    return calls > 0;
}

static void rewrite_function(Locator *l, IrFunction *function) {
    IrModule *m = l->m;
    l->function = function;
    l->own.count = 0;
    VEC_EACH(parameter, &function->parameters) {
        Whereabouts *formal = map_get(&l->whereabouts, parameter);
        if (!formal)
            continue;
        VEC_PUSH(m->arena, &l->own, formal);
        if (goes_further_and_comes_back(l, parameter_index))
            formal->on_return = ir_variable(m, "on_return", IR_POINTER, NULL);
    }
    function->body = rewrite(l, function->body);
    VEC_EACH(formal, &l->own)
        if (formal->on_return)
            function->body = followed_by(l, function->body, ir_set(m, formal->on_return, ir_get(m, formal->address)));
}

static void leave_trails(const Locator *l) {
    bool changed = false;
    VEC_EACH(function, &l->m->functions) {
        VEC_EACH(formal, &function->parameters) {
            if (map_get(&l->whereabouts, formal) && trail_replace_closures(l->m, function, (uint32_t)formal_index)) {
                changed = true;
                break;
            }
        }
    }
    if (changed)
        ir_analyse(l->m);
}

void located_convert(Optimiser *o) {
    IrModule *m = o->m;
    if (o->options->for_size || m->target->is_short_of_memory || !groups_may_be_in_recursion(m))
        return;
    Locator l = {.m = m};
    arrays_classify(o);
    groups_find(&l.groups, m);
    VEC_EACH(group, &l.groups.all)
        consider(&l, group);
    if (l.dependences.count > 0) {
        VEC_EACH(function, &m->functions)
            add_parameters(&l, function);
        VEC_EACH(function, &m->functions)
            if (function->body)
                rewrite_function(&l, function);
        ir_analyse(m);
        leave_trails(&l);
    }
    groups_release(&l.groups);
}
