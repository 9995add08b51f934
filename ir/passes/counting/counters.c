// Counts the rounds of a loop whose step and test stand anywhere in it, with a counter of its own and under a guard.
//
//     while j < n do begin A; j := j + 1; B end
//
//     if j <= n - 1 then
//         for k := j step 1 until n - 1 do begin A with k for j; j := k + 1; B with k + 1 for j end;
//     the loop as it was, which finds nothing left to do
//
// The counter has the value with which the variable begins each round. The guard shows that neither the step nor the
// relation wraps or overflows in the first round or the last; being linear, they do not in between. So the relation is
// known to let all these rounds pass, and goes. The variable is still assigned to where it was, for whatever else reads
// it: a procedure, a post-mortem, or what follows a jump or a fault.
//
// The original is cold, so if the work comes before the test, the round that the test ends is counted as well.
#include "ir/passes/counting/counting.h"

// In nodes.
enum {
    LARGEST_COPIED = 1000, // in a longer body the checks are lost among the rest
    LARGEST_COPIED_NEST = 250, // its inner loops are counted in any case
};

typedef struct {
    Counting *c;
    Round *round;
    Forms forms;
    Affine start, step, last; // the counter's first value, its step, and the limit on it
    int direction;
    bool ends_with_test; // nothing but the step follows it
    bool takes_last_round; // the one in which the relation ends the loop
} Counter;

static IrNode *step_of(const Counter *k) {
    return k->round->statements.items[k->round->step];
}

static bool is_stepped_before_test(const Counter *k) {
    return k->round->step < k->round->test;
}

static bool form_at(Counter *k, const IrNode *tree, const Affine *value, Affine *form) {
    k->forms.definitions.count = 0;
    forms_define(&k->forms, k->round->variable, value);
    return forms_exact(&k->forms, tree, form);
}

// The relation's left side less its right, in a round that begins with that value.
static bool difference_at(Counter *k, Affine value, Affine *difference) {
    const IrNode *relation = *k->round->relation;
    Affine right = {0};
    return (!is_stepped_before_test(k) || affine_add(&value, &k->step, 1)) &&
           form_at(k, relation->operands[0], &value, difference) && form_at(k, relation->operands[1], &value, &right) &&
           affine_add(difference, &right, -1);
}

static int64_t factor_of(const Affine *form, const IrNode *atom) {
    for (const AffineTerm *term = form->terms; term < form->terms + form->count; term++)
        if (tree_equal(term->atom, atom))
            return term->factor;
    return 0;
}

static bool is_invariant(const Counter *k, const Affine *form) {
    for (const AffineTerm *term = form->terms; term < form->terms + form->count; term++)
        if (!changes_spare(k->forms.changes, term->atom))
            return false;
    return true;
}

// With a step of 1 or -1 from the near side, the first value that is not short of the limit equals it.
static IrOp comparison_of(const Counter *k, int64_t factor) {
    IrOp op = steps_comparison(k->round);
    bool is_unit = k->step.count == 0 && (k->step.constant == 1 || k->step.constant == -1);
    if (op != IR_NOT_EQUAL || !is_unit)
        return op;
    return factor == k->step.constant ? IR_LESS : IR_GREATER;
}

// Solves the relation for the variable. This shows nothing yet, so its conditions leave the guard again.
static bool find_range(Counter *k) {
    IrNode *variable = ir_get(k->c->m, k->round->variable);
    Affine any = affine_atom(variable, 0);
    Affine rest = {0};
    if (!form_at(k, step_of(k)->operands[0], &any, &k->step) || !affine_add(&k->step, &any, -1) ||
        !is_invariant(k, &k->step) || !difference_at(k, any, &rest))
        return false;
    k->forms.prover.guard.count = 0;
    int64_t factor = factor_of(&rest, variable);
    IrOp op = comparison_of(k, factor);
    if ((factor != 1 && factor != -1) || op == IR_EQUAL || op == IR_NOT_EQUAL)
        return false;
    bool is_below = op == IR_LESS || op == IR_NOT_GREATER;
    k->direction = is_below == (factor == 1) ? 1 : -1;
    k->last = affine_constant(op == IR_LESS || op == IR_GREATER ? -k->direction : 0);
    return affine_add(&rest, &any, -factor) && is_invariant(k, &rest) && affine_add(&k->last, &rest, -factor) &&
           (!k->takes_last_round || affine_add(&k->last, &k->step, 1));
}

static bool show_in_order(Counter *k, const Affine *earlier, const Affine *later, int64_t slack) {
    Prover *prover = &k->forms.prover;
    return k->direction > 0 ? prover_show(prover, earlier, later, slack) : prover_show(prover, later, earlier, slack);
}

static bool show_round_is_exact(Counter *k, const Affine *value) {
    Affine unused = {0};
    return form_at(k, step_of(k)->operands[0], value, &unused) && difference_at(k, *value, &unused);
}

// An exact step keeps the counter in the variable's range too, up to one step beyond its limit.
static bool show_range(Counter *k) {
    Affine zero = affine_constant(0);
    return show_in_order(k, &zero, &k->step, -1) && show_in_order(k, &k->start, &k->last, 0) &&
           prover_show_fits(&k->forms.prover, &k->step, ir_type_bits(k->round->variable->type)) &&
           show_round_is_exact(k, &k->start) && show_round_is_exact(k, &k->last);
}

// A form as a tree that the prover can read again; one with an element is held in a variable.
static IrNode *build(const Counter *k, const Affine *form, IrList *steps) {
    IrModule *m = k->c->m;
    IrNode *value = affine_build(m, form, k->round->variable->type, 0);
    if (forms_can_be_atom(value))
        return value;
    return ir_get(m, tree_keep(m, k->c->function, steps, value));
}

static void substitute(const Counter *k, IrNode **place, const IrNode *value) {
    IrNode *node = *place;
    if (node->op == IR_GET && node->variable == k->round->variable) {
        IrNode *copy = ir_copy(k->c->m, value);
        copy->position = node->position;
        assertions_replace(k->c->o, place, copy);
        return;
    }
    for (uint32_t i = 0; i < node->count; i++)
        substitute(k, &node->operands[i], value);
}

// A relation with an element is still evaluated: where that fails, the guard has worked with a wrong value.
static void drop_relation(const Counter *k) {
    IrModule *m = k->c->m;
    Round *round = k->round;
    bool is_decided = steps_relation_decides(round);
    IrNode *relation = *round->relation;
    IrNode *passes = ir_integer(m, IR_BOOL, round->goes_on_if);
    if (ir_contains(relation, IR_ELEMENT))
        *round->relation = ir_sequence(m, IR_LIST(relation, passes));
    else if (k->takes_last_round)
        *round->relation = passes;
    else
        assertions_replace(k->c->o, round->relation, passes);
    if (is_decided)
        round->statements.items[round->test] = ir_sequence(m, IR_LIST(*round->relation, ir_nothing(m)));
}

// Takes the round's statements for its own.
static IrNode *build_body(const Counter *k, const IrNode *counter, const IrNode *stepped) {
    IrModule *m = k->c->m;
    const Round *round = k->round;
    if (!k->takes_last_round || k->ends_with_test)
        drop_relation(k);
    assertions_replace(k->c->o, &step_of(k)->operands[0], ir_copy(m, stepped));
    IrList body = {0};
    // A step after the last test is not taken, so each round takes the one that led to it.
    bool skips_step = k->ends_with_test && !is_stepped_before_test(k);
    if (skips_step)
        VEC_PUSH(m->arena, &body, ir_set(m, round->variable, ir_copy(m, counter)));
    VEC_EACH(statement, &round->statements) {
        substitute(k, &statement, statement_index <= round->step ? counter : stepped);
        if (!skips_step || statement_index != round->step)
            VEC_PUSH(m->arena, &body, statement);
    }
    return counting_slice(m, &body, 0, body.count);
}

static IrNode *build_loop(const Counter *k, const IrNode *start) {
    IrModule *m = k->c->m;
    IrNode *exit = ir_copy(m, k->round->statements.items[k->round->test]->operands[1]);
    IrList steps = {0};
    IrNode *step = build(k, &k->step, &steps);
    IrNode *last = build(k, &k->last, &steps);
    IrVariable *counter = ir_variable(m, "counter", step->type, k->c->function);
    VEC_PUSH(m->arena, &steps, ir_set(m, counter, ir_copy(m, start)));
    IrNode *stepped = ir_flagged(ir_binary(m, IR_ADD, ir_get(m, counter), step), IR_NO_WRAP);
    IrNode *sign = ir_integer(m, step->type, k->direction);
    IrNode *test = ir_flagged(ir_node(m, IR_WITHIN, IR_BOOL, IR_LIST(ir_get(m, counter), last, sign)),
                              k->direction > 0 ? IR_RISING : IR_FALLING);
    IrNode *body = build_body(k, ir_get(m, counter), stepped);
    VEC_PUSH(m->arena, &steps, ir_loop(m, test, body, ir_set(m, counter, stepped)));
    if (k->takes_last_round)
        VEC_PUSH(m->arena, &steps, exit);
    return counting_slice(m, &steps, 0, steps.count);
}

static bool is_worth_copying(const Counting *c, const IrNode *loop) {
    bool is_nest = false;
    bool has_checks = false;
    IR_EACH_NODE(node, loop) {
        is_nest |= node->op == IR_LOOP && node != loop;
        has_checks |= node->op == IR_INDEX && node->array.checks != 0;
    }
    if (c->o->options->for_size || (!has_checks && (is_nest || ir_contains(loop, IR_CALL))))
        return false;
    if (tree_size(loop) <= (is_nest ? LARGEST_COPIED_NEST : LARGEST_COPIED))
        return true;
    counting_remark(c, loop, "this loop is not counted: that needs a copy of it, which would be too large");
    return false;
}

static IrNode *cold_copy(IrModule *m, const IrNode *loop) {
    IrNode *copy = clone_with_new_labels(m, loop);
    tree_mark_cold(copy);
    return copy;
}

bool counters_introduce(Counting *c, IrNode *loop, const Changes *changes, Round *round, IrList *statements) {
    IrModule *m = c->m;
    Counter k = {.c = c,
                 .round = round,
                 .forms = {.m = m, .prover = {.arena = &c->effects->arena, .may_guard = true}, .changes = changes}};
    size_t following = round->statements.count - round->test - 1;
    k.ends_with_test = following == (is_stepped_before_test(&k) ? 0 : 1);
    k.takes_last_round =
        k.ends_with_test || ir_contains(counting_slice(m, &round->statements, 0, round->test), IR_LOOP);
    const IrNode *start = counted_value_before(round->variable, (Preamble){statements->items, statements->count});
    if (!start)
        start = ir_get(m, round->variable);
    k.start = start->op == IR_INTEGER ? affine_constant(start->integer) : affine_atom(ir_get(m, round->variable), 0);
    if (!ir_is_integer_type(round->variable->type) || !find_range(&k) || !show_range(&k) || !is_worth_copying(c, loop))
        return false;
    IrNode *guard = prover_build_guard(m, &k.forms.prover);
    IrNode *original = guard || !k.takes_last_round ? cold_copy(m, loop) : NULL;
    IrNode *counted = build_loop(&k, start);
    IrList steps = {0};
    VEC_PUSH(m->arena, &steps, guard ? ir_likely(m, guard, counted, NULL) : counted);
    if (original)
        VEC_PUSH(m->arena, &steps, original);
    steps_end(m, round, &steps, 0);
    VEC_PUSH(m->arena, statements, counting_slice(m, &steps, 0, steps.count));
    return true;
}
