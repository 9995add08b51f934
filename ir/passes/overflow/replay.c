// Puts a region's quick copy before the original, with the means to go back.
//
//     fits := the guard;
//     while fits and rounds are left do
//     begin  save the variables;  run a stretch of rounds quickly, logging the elements that they overwrite;
//            if the gauges do not pass then begin put it all back; fits := false end
//     end;
//     if not fits then the original, from the round at which that stretch began
//
// So the original meets each overflow in the very state in which it would have, and does whatever the dialect does
// about it. Even a loop that needs no log goes by stretches, since it may count on an overflow to end it.
#include "ir/passes/overflow/region.h"

enum {
    STRETCH = 512, // rounds: enough to hide the test, and few enough for the log to stay in the nearest cache
    UNLOGGED_STRETCH = 4096,
    MOST_LOGGED = 8, // elements in a round
    RESPITE = 30, // how often a loop is then run as it was, since data that raised a doubt are likely to do so again
    LOG_ITEM_BYTES = 8,
    STEP_BITS = 32, // at most, so that the span of a stretch cannot wrap
};

// A destination whose old value is kept.
typedef struct {
    const IrNode *store;
    IrNode *place; // without checks
} Saved;

typedef struct {
    Region *r;
    VEC(Saved) fixed, logged;
    Map starts; // for each variable that is assigned to, the one that keeps its old value
    IrList saves, restores;

    // Of a loop
    int direction;
    bool is_independent; // see IR_INDEPENDENT
    IrNode *step;
    IrVariableList *logs; // one for each element that a round logs
    IrVariable *slot; // counts the rounds of a stretch
    IrVariable *respite; // what is left of it
} Replay;

static IrNode *sequence_of(IrModule *m, const IrList *steps) {
    return ir_sequence(m, steps->count, steps->items);
}

static IrType type_stored(const IrNode *store) {
    return store->operands[store->count - 1]->type;
}

static IrNode *fetch(IrModule *m, const Saved *saved) {
    IrType type = type_stored(saved->store);
    if (saved->store->op == IR_STORE)
        return ir_unary(m, IR_LOAD, type, ir_copy(m, saved->place));
    IrNode *element =
        ir_node(m, IR_ELEMENT, type, IR_LIST(ir_copy(m, saved->store->operands[0]), ir_copy(m, saved->place)));
    element->array = saved->store->array;
    return element;
}

static IrNode *put_back(IrModule *m, const Saved *saved, IrNode *value) {
    if (saved->store->op == IR_STORE)
        return ir_node(m, IR_STORE, IR_VOID, IR_LIST(ir_copy(m, saved->place), value));
    IrNode *store = ir_node(m, IR_SET_ELEMENT, IR_VOID,
                            IR_LIST(ir_copy(m, saved->store->operands[0]), ir_copy(m, saved->place), value));
    store->array = saved->store->array;
    return store;
}

// True if the original will assign to the element again, before anything looks at it; or else stop the program.
static bool may_stay_spoilt(const Region *r, const Destination *destination) {
    bool is_seen_after_fault = r->m->faults_may_jump || r->m->faults_read_variables || r->shows_elements;
    if (destination->store->op == IR_STORE || !destination->is_certain || is_seen_after_fault)
        return false;
    unsigned alias_class = destination->store->array.alias_class;
    VEC_EACH(input, &r->inputs)
        if (input->array.alias_class == alias_class)
            return false;
    return alias_class != 0;
}

// An element is saved whether or not its round comes to assign to it, so it must exist in any case.
static void choose_what_to_save(Replay *p) {
    Region *r = p->r;
    VEC_EACH(destination, &r->destinations) {
        if (may_stay_spoilt(r, &destination))
            continue;
        r->conditions = destination.is_certain ? 0 : 1;
        if (destination.place->op == IR_INDEX)
            course_require_index(r, destination.place, !destination.is_certain);
        Saved saved = {destination.store, quick_copy(r, destination.place, false).node};
        if (course_of(r, destination.place) == COURSE_FIXED)
            VEC_PUSH(r->arena, &p->fixed, saved);
        else
            VEC_PUSH(r->arena, &p->logged, saved);
    }
    r->conditions = 0;
}

static void save_variable(Replay *p, IrVariable *variable) {
    Region *r = p->r;
    if (map_get(&p->starts, variable))
        return;
    IrVariable *old = gauge_keep(r, &p->saves, ir_get(r->m, variable));
    map_put(r->arena, &p->starts, variable, old);
    VEC_PUSH(r->arena, &p->restores, ir_set(r->m, variable, ir_get(r->m, old)));
}

// All are saved at one moment and put back last, so it does not matter which of them are the same.
static void save_what_is_fixed(Replay *p) {
    Region *r = p->r;
    IR_EACH_NODE(node, r->body)
        if (node->op == IR_SET)
            save_variable(p, node->variable);
    VEC_EACH(saved, &p->fixed) {
        IrVariable *old = gauge_keep(r, &p->saves, fetch(r->m, &saved));
        VEC_PUSH(r->arena, &p->restores, put_back(r->m, &saved, ir_get(r->m, old)));
    }
}

static IrNode *assertion(const Region *r) {
    const char *message = "internal error: the optimiser wrongly assumed that one test covers several overflow checks";
    return ir_if(r->m, ir_get(r->m, r->overflowed), ir_fault(r->m, IR_VOID, "internal", message, 0, NULL), NULL);
}

// Runs `work`, and undoes it unless the gauges pass. `rounds` and `unwind` are NULL in straight code.
// If the optimiser is to check itself the work is always undone, since the original has the other passes' assertions.
static IrNode *attempt(Replay *p, IrNode *work, const IrNode *rounds, IrNode *unwind) {
    Region *r = p->r;
    IrModule *m = r->m;
    save_what_is_fixed(p);
    gauges_begin(r, &p->saves);
    IrNode *passes = gauges_pass(r, &p->starts, rounds);
    IrNode *go_back = ir_sequence(m, IR_LIST(unwind, sequence_of(m, &p->restores), region_give_up(r)));
    IrNode *rest = p->respite ? ir_set(m, p->respite, ir_integer(m, IR_I32, RESPITE)) : NULL;
    IrNode *ending = r->overflowed ? ir_sequence(m, IR_LIST(ir_if(m, passes, assertion(r), NULL), go_back))
                                   : ir_likely(m, passes, NULL, ir_sequence(m, IR_LIST(go_back, rest)));
    return ir_sequence(m, IR_LIST(sequence_of(m, &p->saves), work, ending));
}

static IrNode *gauged_round(const Region *r, IrNode *body) {
    IrList steps = {0};
    gauges_begin_round(r, &steps);
    VEC_PUSH(r->arena, &steps, body);
    gauges_end_round(r, &steps);
    VEC_PUSH(r->arena, &steps, ir_nothing(r->m));
    return sequence_of(r->m, &steps);
}

static IrNode *if_guard_passes(const Region *r, IrNode *statement) {
    IrModule *m = r->m;
    return ir_sequence(m, IR_LIST(sequence_of(m, &r->guard), ir_likely(m, ir_get(m, r->fits), statement, NULL)));
}

static IrNode *with_original(const Region *r, IrNode *quick, IrNode *value, IrNode *original) {
    IrModule *m = r->m;
    return ir_sequence(m, IR_LIST(ir_set(m, r->fits, ir_integer(m, IR_BOOL, true)), quick,
                                  ir_likely(m, ir_get(m, r->fits), value, original)));
}

IrNode *replay_straight(Region *r, IrNode *code) {
    IrModule *m = r->m;
    Replay p = {.r = r};
    IrNode *copy = quick_copy(r, code, false).node;
    if (!r->is_refused)
        choose_what_to_save(&p);
    if (r->is_refused || p.logged.count > 0)
        return NULL;
    m->here = code->position;
    IrVariable *result = code->type == IR_VOID ? NULL : ir_variable(m, "result", code->type, r->function);
    IrNode *work = gauged_round(r, result ? ir_set(m, result, copy) : copy);
    return with_original(r, if_guard_passes(r, attempt(&p, work, NULL, NULL)), result ? ir_get(m, result) : NULL, code);
}

static IrNode *are_rounds_left(const Replay *p) {
    IrModule *m = p->r->m;
    return ir_binary(m, p->direction > 0 ? IR_NOT_GREATER : IR_NOT_LESS, ir_get(m, p->r->counter),
                     ir_get(m, p->r->last));
}

static IrNode *move(IrModule *m, IrVariable *variable, IrOp op, IrNode *by) {
    return ir_set(m, variable, ir_flagged(ir_binary(m, op, ir_get(m, variable), by), IR_NO_WRAP));
}

// How far the second is ahead of the first, in the loop's direction. That may need all 64 bits.
static IrNode *distance_between(const Replay *p, IrVariable *from, IrVariable *to) {
    IrModule *m = p->r->m;
    IrNode *near = ir_convert(m, ir_get(m, from), IR_I64);
    IrNode *far = ir_convert(m, ir_get(m, to), IR_I64);
    return p->direction > 0 ? ir_binary(m, IR_SUBTRACT, far, near) : ir_binary(m, IR_SUBTRACT, near, far);
}

// Where it can, this follows from the controlled variable, so that a round is seen to need nothing from the last.
static IrNode *round_number(const Replay *p) {
    const Region *r = p->r;
    return r->unit_step != 0 ? distance_between(p, map_get(&p->starts, r->counter), r->counter) : ir_get(r->m, p->slot);
}

static IrNode *log_entry(const Replay *p, size_t which) {
    IrModule *m = p->r->m;
    IrNode *size = ir_integer(m, IR_I64, ir_type_bits(type_stored(p->logged.items[which].store)) / 8);
    IrNode *offset = ir_binary(m, IR_MULTIPLY, round_number(p), size);
    return ir_node(m, IR_OFFSET, IR_POINTER, IR_LIST(ir_address(m, p->logs->items[which]), offset));
}

static IrNode *log_round(const Replay *p) {
    IrModule *m = p->r->m;
    IrList steps = {0};
    VEC_EACH(saved, &p->logged)
        VEC_PUSH(p->r->arena, &steps,
                 ir_flagged(ir_node(m, IR_STORE, IR_VOID, IR_LIST(log_entry(p, saved_index), fetch(m, &saved))),
                            IR_INDEPENDENT));
    return sequence_of(m, &steps);
}

// The last round is undone first, since several may have assigned to one element.
static IrNode *unwind_log(const Replay *p) {
    Region *r = p->r;
    IrModule *m = r->m;
    IrList steps = {0};
    VEC_PUSH(r->arena, &steps, move(m, p->slot, IR_SUBTRACT, ir_integer(m, IR_I64, 1)));
    VEC_PUSH(r->arena, &steps, move(m, r->counter, IR_SUBTRACT, ir_copy(m, p->step)));
    VEC_EACH(saved, &p->logged) {
        IrNode *old = ir_unary(m, IR_LOAD, type_stored(saved.store), log_entry(p, saved_index));
        VEC_PUSH(r->arena, &steps, put_back(m, &saved, old));
    }
    IrNode *is_left = ir_binary(m, IR_GREATER, ir_get(m, p->slot), ir_integer(m, IR_I64, 0));
    return ir_flagged(ir_loop(m, is_left, sequence_of(m, &steps), NULL), IR_COLD);
}

static IrNode *step_length(const Replay *p) {
    IrNode *step = ir_copy(p->r->m, p->step);
    return p->direction > 0 ? step : ir_unary(p->r->m, IR_NEGATE, step->type, step);
}

// Gives the number of rounds in the next stretch.
static IrVariable *measure_stretch(const Replay *p, IrList *steps) {
    Region *r = p->r;
    IrModule *m = r->m;
    IrVariable *distance = gauge_keep(r, steps, distance_between(p, r->counter, r->last));
    IrVariable *pace = gauge_keep(r, steps, ir_convert(m, step_length(p), IR_I64));
    IrNode *most_steps = ir_integer(m, IR_I64, (p->logged.count > 0 ? STRETCH : UNLOGGED_STRETCH) - 1);
    IrVariable *reach = gauge_keep(r, steps, ir_binary(m, IR_MULTIPLY, ir_get(m, pace), most_steps));
    IrNode *is_far = ir_flagged(ir_binary(m, IR_GREATER, ir_get(m, distance), ir_get(m, reach)), IR_UNSIGNED);
    IrNode *span = ir_if(m, is_far, ir_get(m, reach), ir_get(m, distance));
    IrNode *step_count = ir_flagged(ir_binary(m, IR_DIVIDE, span, ir_get(m, pace)), IR_NO_WRAP);
    return gauge_keep(r, steps, ir_binary(m, IR_ADD, step_count, ir_integer(m, IR_I64, 1)));
}

// Where the variables end is computed apart from the loop, which then has to carry only what its body uses.
static IrNode *run_stretch(Replay *p, IrNode *round, IrVariable *rounds) {
    Region *r = p->r;
    IrModule *m = r->m;
    IrList steps = {0};
    IrNode *span = ir_binary(m, IR_MULTIPLY, ir_convert(m, ir_get(m, rounds), r->counter->type), ir_copy(m, p->step));
    IrVariable *end = gauge_keep(r, &steps, ir_binary(m, IR_ADD, ir_get(m, r->counter), span));
    p->slot = gauge_keep(r, &steps, ir_integer(m, IR_I64, 0));
    IrNode *body = ir_sequence(m, IR_LIST(log_round(p), round, move(m, p->slot, IR_ADD, ir_integer(m, IR_I64, 1))));
    IrNode *test = ir_binary(m, IR_LESS, ir_get(m, p->slot), ir_get(m, rounds));
    IrNode *loop = ir_loop(m, test, body, move(m, r->counter, IR_ADD, ir_copy(m, p->step)));
    VEC_PUSH(r->arena, &steps, ir_flagged(loop, p->is_independent ? IR_INDEPENDENT : 0));
    VEC_PUSH(r->arena, &steps, ir_set(m, r->counter, ir_get(m, end)));
    VEC_PUSH(r->arena, &steps, ir_set(m, p->slot, ir_get(m, rounds)));
    return sequence_of(m, &steps);
}

static IrNode *attempt_in_stretches(Replay *p, IrNode *round) {
    Region *r = p->r;
    IrModule *m = r->m;
    IrList steps = {0};
    IrVariable *rounds = measure_stretch(p, &steps);
    save_variable(p, r->counter);
    IrNode *work = run_stretch(p, round, rounds);
    IrNode *unwind = p->logged.count > 0 ? unwind_log(p) : NULL;
    VEC_PUSH(r->arena, &steps, attempt(p, work, ir_convert(m, ir_get(m, rounds), IR_F64), unwind));
    return ir_loop(m, ir_binary(m, IR_AND, ir_get(m, r->fits), are_rounds_left(p)), sequence_of(m, &steps), NULL);
}

// Finds the loop's direction, and has the guard see that its variable does not wrap, unless that is known.
static bool settle_steps(Replay *p, const IrNode *test, const CountedLoop *counted) {
    Region *r = p->r;
    IrModule *m = r->m;
    const IrNode *step = counted->step;
    if (counted->tests_difference || course_of(r, step) != COURSE_FIXED)
        return false;
    p->step = quick_copy(r, step, false).node;
    if (test->flags & (IR_RISING | IR_FALLING)) {
        p->direction = test->flags & IR_RISING ? 1 : -1;
        return true;
    }
    p->direction = counted->direction;
    if (step->op != IR_INTEGER || step->integer == 0 || p->direction != (step->integer > 0 ? 1 : -1))
        return false;
    IrNode *beyond = ir_node(m, IR_CHECKED_ADD, step->type, IR_LIST(ir_get(m, r->last), p->step, ir_nothing(m)));
    beyond->bits = counted->bits;
    course_require_fit(r, beyond);
    return true;
}

static bool can_log(const Replay *p) {
    VEC_EACH(saved, &p->logged)
        if (!ir_is_scalar_type(type_stored(saved.store)))
            return false;
    return p->logged.count <= MOST_LOGGED;
}

// True if what a round logs may have been assigned to by another statement. Logging then depends on earlier rounds.
static bool logs_another_store(const Replay *p) {
    VEC_EACH(saved, &p->logged)
        VEC_EACH(other, &p->r->destinations)
            if (other.store != saved.store && other.store->array.alias_class == saved.store->array.alias_class)
                return true;
    return false;
}

// A quick copy calls nothing, so the same logs serve the whole program.
static void provide_logs(const Replay *p) {
    while (p->logs->count < p->logged.count) {
        VEC_PUSH(p->r->arena, p->logs, ir_variable(p->r->m, "log", IR_BYTES, NULL));
        VEC_LAST(p->logs)->size = (size_t)STRETCH * LOG_ITEM_BYTES;
    }
}

static IrNode *unless_resting(const Replay *p, IrNode *statement) {
    IrModule *m = p->r->m;
    IrNode *is_over = ir_binary(m, IR_EQUAL, ir_get(m, p->respite), ir_integer(m, IR_I32, 0));
    IrNode *rest =
        ir_sequence(m, IR_LIST(move(m, p->respite, IR_SUBTRACT, ir_integer(m, IR_I32, 1)), region_give_up(p->r)));
    return ir_likely(m, is_over, statement, rest);
}

IrNode *replay_loop(Region *r, IrNode *loop, IrVariableList *logs) {
    IrModule *m = r->m;
    Replay p = {.r = r, .logs = logs};
    CountedLoop counted = {0};
    if (plan_recognise(loop, &r->changes, &counted) || counted.variable->address_taken)
        return NULL;
    IrList steps = {0};
    r->counter = counted.variable;
    r->last = gauge_keep(r, &steps, ir_copy(m, *counted.limit));
    if (!settle_steps(&p, loop->operands[0], &counted))
        return NULL;
    if (p.step->op == IR_INTEGER && p.step->integer == p.direction)
        r->unit_step = p.direction;
    sums_find(r);
    IrNode *body = quick_copy(r, r->body, false).node;
    if (!r->is_refused)
        choose_what_to_save(&p);
    if (r->is_refused || !can_log(&p))
        return NULL;
    m->here = loop->position;
    provide_logs(&p);
    p.is_independent = (loop->flags & IR_INDEPENDENT) && !logs_another_store(&p);
    int bits = ir_type_bits(p.step->type);
    course_require_positive(r, step_length(&p), bits < STEP_BITS ? bits : STEP_BITS);
    p.respite = ir_variable(m, "respite", IR_I32, NULL);
    IrNode *rounds = attempt_in_stretches(&p, gauged_round(r, body));
    VEC_PUSH(r->arena, &steps, ir_if(m, are_rounds_left(&p), unless_resting(&p, if_guard_passes(r, rounds)), NULL));
    return with_original(r, sequence_of(m, &steps), NULL, ir_flagged(loop, IR_COLD));
}
