// Recognises a for statement with a step and a limit, whether it counts in integers or in reals.
#include "ir/passes/whole/whole.h"

enum { LOOK_BACK = 3 }; // statements before a loop: its start, its step and its limit

static bool reads(const IrNode *node, const IrVariable *variable) {
    const IrNode *read = node->op == IR_CONVERT && ir_is_real_type(node->type) ? node->operands[0] : node;
    return read->op == IR_GET && read->variable == variable;
}

// The place of what an assignment is given, before that is rounded.
static IrNode **unrounded(const WholePass *w, const IrNode *set, Rounding *rounding) {
    return rounding_match(w, set->operands[0], rounding) ? rounding->argument : &set->operands[0];
}

bool control_match(const WholePass *w, const IrNode *loop, Control *control) {
    IrNode *test = loop->operands[0];
    const IrNode *next = loop->operands[2];
    if (test->op != IR_WITHIN || next->op != IR_SET)
        return false;
    const IrNode *value = test->operands[0];
    IrNode *limit = test->operands[1];
    bool tests_difference = value->op == IR_INTEGER && value->integer == 0 && limit->op == IR_SUBTRACT;
    if (tests_difference) {
        value = limit->operands[1];
        limit = limit->operands[0];
    }
    if (!reads(value, next->variable))
        return false;
    IrNode *sum = *unrounded(w, next, &(Rounding){0});
    if (sum->op == IR_CHECKED_REAL)
        sum = sum->operands[0];
    IrOp op = ir_unchecked_op(sum->op);
    if ((op != IR_ADD && op != IR_SUBTRACT) || !reads(sum->operands[0], next->variable))
        return false;
    IrNode *step = op == IR_ADD ? sum->operands[1] : ir_unary(w->m, IR_NEGATE, sum->type, sum->operands[1]);
    *control = (Control){next->variable,
                         test,
                         step,
                         limit,
                         tests_difference,
                         ir_is_real_type(sum->type) || ir_is_real_type(test->operands[0]->type)};
    return control->variable->type == w->integer || ir_is_real_type(control->variable->type);
}

// The assignment to the variable before the loop, if the statements after it leave the variable alone. They must spare
// its value too, if that is asked for.
static IrNode *find_first_assignment(Effects *effects, const IrVariable *variable, Preamble before, bool spares_value) {
    size_t first = before.count > LOOK_BACK ? before.count - LOOK_BACK : 0;
    for (size_t i = before.count; i-- > first;) {
        IrNode *set = before.statements[i];
        if (set->op != IR_SET)
            return NULL;
        if (set->variable != variable)
            continue;
        for (size_t later = i + 1; later < before.count; later++) {
            Changes changes = effects_of_tree(effects, before.statements[later]);
            if (changes_assignments(&changes, variable) > 0 ||
                (spares_value && !changes_spare(&changes, set->operands[0])))
                return NULL;
        }
        return set;
    }
    return NULL;
}

IrNode *control_start(const WholePass *w, const Control *control, Preamble before) {
    const IrNode *set = find_first_assignment(w->effects, control->variable, before, true);
    return set ? set->operands[0] : NULL;
}

// The place of `t := e; t` in an assignment that stores just that value; or NULL. Rounding a whole number either gives
// it as it is, or fails.
static IrNode **noted_value(const WholePass *w, const IrNode *set, const IrVariable *noted) {
    Rounding rounding = {0};
    IrNode **place = unrounded(w, set, &rounding);
    const IrNode *value = *place;
    bool notes = value->op == IR_SEQUENCE && value->count == 2 && value->operands[0]->op == IR_SET &&
                 value->operands[0]->variable == noted && reads(value->operands[1], noted);
    bool is_rounded = place != &set->operands[0];
    bool is_exact =
        !is_rounded || (rounding.unfit && rounding.unfit->op == IR_FAULT && flow_wholeness(w, value) <= REAL_WHOLE);
    return notes && is_exact ? place : NULL;
}

// Where a dialect tests the value that was assigned to a formal, and that has turned out to be a simple variable, the
// test may as well read the variable.
static void test_variable_itself(const WholePass *w, IrNode *loop, Preamble before) {
    IrNode *test = loop->operands[0];
    const IrNode *next = loop->operands[2];
    if (test->op != IR_WITHIN || test->operands[0]->op != IR_GET || next->op != IR_SET)
        return;
    const IrVariable *noted = test->operands[0]->variable;
    if (noted->in_source || noted->writes != 2 || noted->reads != 3 || !ir_is_real_type(noted->type))
        return;
    const IrNode *first = find_first_assignment(w->effects, next->variable, before, false);
    IrNode **start = first ? noted_value(w, first, noted) : NULL;
    IrNode **sum = noted_value(w, next, noted);
    if (!start || !sum || !tree_keeps_its_labels(loop))
        return;
    *start = (*start)->operands[0]->operands[0];
    *sum = (*sum)->operands[0]->operands[0];
    w->m->here = test->position;
    test->operands[0] = ir_convert(w->m, ir_get(w->m, next->variable), noted->type);
}

void control_simplify(const WholePass *w, IrNode *loop, Preamble before) {
    plan_drop_repetitions(w->m, w->effects, loop, before);
    test_variable_itself(w, loop, before);
}
