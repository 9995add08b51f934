// Moves a statement into a function of its own, which is nested in the one that it came from, its *owner*.
//
//     for i := 1 step 1 until n do                 exit := part(i, n, s, a, address of t); s := t;
//     begin s := s + a[i];                         if exit = 1 then go to full
//         if s > 9 then go to full end
//
// A variable that only the owner uses stays a register on both sides: the part has a copy, which is handed in if it is
// live there, and handed back if the part changes it and it is live afterwards. A jump to a label of the owner leaves
// the part with a number. What other functions or pointers can reach is shared, as with any inner procedure. So is a
// variable that could be read after a jump that comes out of a call or a fault, since such a jump hands nothing back.
//
// Assumes an analysed module. Everything is evaluated in the same order as before, and the back end shows a part in
// a chain of calls in the place of the procedure whose text it is.
#include "ir/passes/effort/parts.h"
#include "ir/passes/effort/liveness.h"

typedef struct {
    IrModule *m;
    Arena *scratch;
    IrFunction *owner;
    const Liveness *liveness;
    const IrNode *statement;

    // What the statement holds
    IrVariableList variables; // in the order of their first use
    Map met, assigned, declared; // variables
    IrLabelList exits; // the owner's labels to which it jumps
    Map exit_numbers; // from 1, in the place of pointers
    bool calls, may_jump;
    bool touches_whole_arrays; // makes or copies one, or widens its window

    IrFunction *part;
    Cloner cloner;
    Map descriptors; // the parameter for each of the owner's arrays
    IrList arguments, hand_back, take_back;
    IrVariable *exit;
    IrLabel *end;
} Move;

static bool allocates_outside_blocks(const IrNode *statement) {
    IR_EACH_NODE(node, statement) {
        if (ir_op_has(node->op, OP_ALLOCATES))
            return true;
        if (node->op == IR_BLOCK)
            IR_SKIP_OPERANDS(node);
    }
    return false;
}

bool parts_can_move(const IrNode *statement) {
    return statement->type == IR_VOID && tree_keeps_its_labels(statement) && !allocates_outside_blocks(statement);
}

static void survey_node(Move *v, const IrNode *node) {
    if (ir_op_has(node->op, OP_HAS_VARIABLE) && !map_get(&v->met, node->variable)) {
        map_put(v->scratch, &v->met, node->variable, v);
        VEC_PUSH(v->scratch, &v->variables, node->variable);
    }
    if (node->op == IR_SET || node->op == IR_NEW_ARRAY)
        map_put(v->scratch, &v->assigned, node->variable, v);
    if (node->op == IR_BLOCK)
        VEC_EACH(variable, &node->scope->variables)
            map_put(v->scratch, &v->declared, variable, v);
    if (node->op == IR_LABEL) {
        IrLabel *copy = ir_label(v->m, node->label->name, v->part);
        copy->position = node->label->position;
        copy->entered_from_outside = node->label->entered_from_outside;
        map_put(v->m->arena, &v->cloner.copies, node->label, copy);
    }
    bool is_call = node->op == IR_CALL || node->op == IR_CALL_CLOSURE;
    bool widens = node->op == IR_WIDEN || (node->op == IR_INDEX && node->array.widens != 0);
    v->touches_whole_arrays |= widens || ir_op_has(node->op, OP_ALLOCATES);
    v->calls |= is_call;
    v->may_jump |= is_call || node->op == IR_JUMP;
}

static void survey(Move *v) {
    v->may_jump = v->m->faults_may_jump;
    IR_EACH_NODE(node, v->statement)
        survey_node(v, node);
    IR_EACH_NODE(node, v->statement) {
        bool leaves = node->op == IR_GOTO && node->label->owner == v->owner && !map_get(&v->cloner.copies, node->label);
        if (leaves && !map_get(&v->exit_numbers, node->label)) {
            VEC_PUSH(v->scratch, &v->exits, node->label);
            map_put(v->scratch, &v->exit_numbers, node->label, (void *)(uintptr_t)v->exits.count);
        }
    }
}

static IrVariable *copy_variable(Move *v, IrVariable *variable) {
    IrVariable *copy = NEW(v->m->arena, IrVariable);
    *copy = *variable;
    copy->id = v->m->next_id++;
    copy->owner = v->part;
    copy->is_parameter = false;
    map_put(v->m->arena, &v->cloner.copies, variable, copy);
    return copy;
}

static void hand_in(Move *v, IrVariable *variable, IrVariable *copy) {
    copy->is_parameter = true;
    // A parameter with a shape promises an array, which a variable need not hold before it is set.
    if (!variable->is_parameter)
        copy->shape = NULL;
    VEC_PUSH(v->m->arena, &v->part->parameters, copy);
    VEC_PUSH(v->scratch, &v->arguments, ir_get(v->m, variable));
}

static void hand_back(Move *v, IrVariable *variable, IrVariable *copy) {
    IrModule *m = v->m;
    IrVariable *carrier = ir_variable(m, variable->name, variable->type, v->owner);
    IrNode *place = ir_get(m, ir_parameter(m, "place", IR_POINTER, v->part));
    VEC_PUSH(v->scratch, &v->arguments, ir_address(m, carrier));
    VEC_PUSH(v->scratch, &v->hand_back, ir_node(m, IR_STORE, IR_VOID, IR_LIST(place, ir_get(m, copy))));
    VEC_PUSH(v->scratch, &v->take_back, ir_set(m, variable, ir_get(m, carrier)));
}

static bool is_live_on_leaving(const Move *v, const IrVariable *variable) {
    VEC_EACH(label, &v->exits)
        if (liveness_at_label(v->liveness, label, variable))
            return true;
    return liveness_after(v->liveness, v->statement, variable);
}

// Constant bounds are known only to those who name the descriptor itself.
static void pass_array(Move *v, IrVariable *array) {
    if (map_get(&v->assigned, array)) {
        if (!array->captured)
            copy_variable(v, array);
    } else if (!array->shape->bounds) {
        IrVariable *parameter = ir_parameter(v->m, array->name, IR_POINTER, v->part);
        parameter->position = array->position;
        parameter->in_source = array->in_source;
        parameter->shape = array->shape;
        map_put(v->scratch, &v->descriptors, array, parameter);
        VEC_PUSH(v->scratch, &v->arguments, ir_address(v->m, array));
    }
}

static void pass_scalar(Move *v, IrVariable *variable) {
    if (!map_get(&v->assigned, variable)) {
        bool is_steady = !variable->captured || !v->calls;
        if (is_steady)
            hand_in(v, variable, copy_variable(v, variable));
        return;
    }
    if (variable->captured || (v->may_jump && liveness_after_escape(v->liveness, variable)))
        return;
    IrVariable *copy = copy_variable(v, variable);
    if (liveness_before(v->liveness, v->statement, variable))
        hand_in(v, variable, copy);
    if (is_live_on_leaving(v, variable))
        hand_back(v, variable, copy);
}

static void pass_variables(Move *v) {
    VEC_EACH(variable, &v->variables) {
        if (variable->owner != v->owner)
            continue;
        if (variable->type == IR_DESCRIPTOR)
            pass_array(v, variable);
        else if (!variable->address_taken)
            pass_scalar(v, variable);
    }
}

// The owner knew that two declared arrays do not overlap. The part sees only pointers, so it is told by classes of
// its own. They cannot be confused with those of other functions if it calls none, since a part is never inlined.
// It must also reach elements only one by one.
static void separate_arrays(const Move *v, IrNode *body) {
    bool *is_shared = NEW_ARRAY(v->scratch, bool, UINT16_MAX + 1);
    IrList accesses = {0};
    IR_EACH_NODE(node, body) {
        bool is_access = tree_is_access(node);
        if (is_access && node->array.alias_class != 0 && ir_declared_array(node->operands[0]))
            VEC_PUSH(v->scratch, &accesses, node);
        else if (is_access)
            is_shared[node->array.alias_class] = true;
    }
    Map classes = {0};
    uint16_t last = 0;
    VEC_EACH(access, &accesses) {
        const IrVariable *array = access->operands[0]->variable;
        if (is_shared[access->array.alias_class])
            continue;
        if (!map_get(&classes, array)) {
            do
                last++;
            while (is_shared[last]);
            map_put(v->scratch, &classes, array, (void *)(uintptr_t)last);
        }
        access->array.alias_class = (uint16_t)(uintptr_t)map_get(&classes, array);
    }
}

// Replaces what names the owner's arrays and labels.
static void cut_ties(const Move *v, IrNode *body) {
    IrModule *m = v->m;
    IR_EACH_NODE(node, body) {
        IrVariable *parameter = node->op == IR_ADDRESS ? map_get(&v->descriptors, node->variable) : NULL;
        uintptr_t exit = node->op == IR_GOTO ? (uintptr_t)map_get(&v->exit_numbers, node->label) : 0;
        m->here = node->position;
        if (parameter)
            *node = *ir_get(m, parameter);
        else if (exit != 0)
            *node = *ir_sequence(m, IR_LIST(ir_set(m, v->exit, ir_integer(m, IR_I32, (int64_t)exit)),
                                            ir_with_label(m, IR_GOTO, v->end)));
    }
    m->here = v->statement->position;
}

static void define_part(Move *v) {
    IrModule *m = v->m;
    IrNode *body = clone_node(&v->cloner, v->statement);
    IrNode *hand_back = ir_sequence(m, v->hand_back.count, v->hand_back.items);
    if (v->exits.count > 0) {
        v->exit = ir_variable(m, "exit", IR_I32, v->part);
        v->end = ir_label(m, NULL, v->part);
    }
    if (!v->calls && !v->touches_whole_arrays)
        separate_arrays(v, body);
    cut_ties(v, body);
    if (v->exit)
        body = ir_sequence(m, IR_LIST(ir_set(m, v->exit, ir_integer(m, IR_I32, 0)), body,
                                      ir_with_label(m, IR_LABEL, v->end), hand_back, ir_get(m, v->exit)));
    else
        body = ir_sequence(m, IR_LIST(body, hand_back));
    v->part->result = body->type;
    v->part->body = ir_block(m, body);
    VEC_EACH(variable, &v->variables) {
        IrVariable *copy = map_get(&v->cloner.copies, variable);
        if (copy && copy->in_source && !copy->is_parameter && !map_get(&v->declared, variable))
            VEC_PUSH(m->arena, &v->part->body->scope->variables, copy); // for a debugger
    }
}

// What stands in the statement's place.
static IrNode *use_part(const Move *v, IrNode *call) {
    IrModule *m = v->m;
    IrNode *take_back = ir_sequence(m, v->take_back.count, v->take_back.items);
    if (!v->exit)
        return ir_sequence(m, IR_LIST(call, take_back));
    IrVariable *exit = ir_variable(m, "exit", IR_I32, v->owner);
    IrNode *leave = ir_node(m, IR_SWITCH, IR_VOID, v->exits.count + 3, NULL);
    leave->operands[0] = ir_get(m, exit);
    leave->operands[1] = ir_nothing(m);
    leave->operands[2] = ir_nothing(m);
    VEC_EACH(label, &v->exits)
        leave->operands[3 + label_index] = ir_with_label(m, IR_GOTO, label);
    return ir_sequence(m, IR_LIST(ir_set(m, exit, call), take_back, leave));
}

// Returns the call.
static IrNode *move(Move *v, IrNode *statement, const IrFunction *procedure) {
    IrModule *m = v->m;
    m->here = statement->position;
    v->statement = statement;
    v->part = ir_function(m, procedure->name, procedure->role, v->owner, IR_VOID);
    v->part->part_of = procedure->part_of ? procedure->part_of : procedure;
    v->part->in_library = procedure->in_library;
    v->cloner = (Cloner){.m = m};
    survey(v);
    pass_variables(v);
    define_part(v);
    IrNode *call = ir_call(m, v->part, v->arguments.count, v->arguments.items);
    *statement = *use_part(v, call);
    return call;
}

// Notes for each statement the procedure whose text it is, which may have been inlined.
static void find_procedures(Arena *arena, Map *procedures, const IrNode *tree, const IrFunction *procedure) {
    IR_EACH_NODE(node, tree) {
        if (node->type == IR_VOID && map_get(procedures, node)) {
            map_put(arena, procedures, node, (void *)procedure);
            IR_SKIP_OPERANDS(node);
        } else if (node->op == IR_BLOCK && node->scope->inlined) {
            find_procedures(arena, procedures, node->operands[0], node->scope->inlined);
            IR_SKIP_OPERANDS(node);
        }
    }
}

IrList parts_move(IrModule *m, IrFunction *owner, const IrList *statements) {
    Arena scratch = {.on_exhaustion = m->arena->on_exhaustion};
    Map procedures = {0};
    VEC_EACH(statement, statements)
        map_put(&scratch, &procedures, statement, owner);
    find_procedures(&scratch, &procedures, owner->body, owner);
    const Liveness *liveness = liveness_find(&scratch, owner, statements);
    IrList calls = {0};
    VEC_EACH(statement, statements) {
        Move v = {.m = m, .scratch = &scratch, .owner = owner, .liveness = liveness};
        VEC_PUSH(m->arena, &calls, move(&v, statement, map_get(&procedures, statement)));
    }
    arena_release(&scratch);
    return calls;
}
