// Recognises counted loops: for statements with a step and a limit that nothing interferes with.
#include "ir/passes/plan.h"

static bool reads(const IrNode *node, const IrVariable *variable) {
    return node->op == IR_GET && node->variable == variable;
}

// Matches the test `variable within limit`, or `0 within limit - variable`.
static bool match_test(IrNode *test, CountedLoop *counted) {
    if (test->op != IR_WITHIN)
        return false;
    IrNode *difference = test->operands[1];
    counted->tests_difference =
        test->operands[0]->op == IR_INTEGER && test->operands[0]->integer == 0 && difference->op == IR_SUBTRACT;
    counted->limit = counted->tests_difference ? &difference->operands[0] : &test->operands[1];
    const IrNode *sign = test->operands[2];
    if (sign->op == IR_INTEGER && sign->integer != 0)
        counted->direction = sign->integer > 0 ? 1 : -1;
    else if (!tree_equal(sign, counted->step))
        return false;
    return reads(counted->tests_difference ? difference->operands[1] : test->operands[0], counted->variable);
}

const char *plan_recognise(IrNode *loop, const Changes *changes, CountedLoop *counted) {
    IrNode *test = loop->operands[0];
    const IrNode *next = loop->operands[2];
    if (test->op != IR_WITHIN)
        return "it is not a loop with one step and limit";
    if (!ir_is_integer_type(test->operands[0]->type))
        return "its controlled variable or limit is real";
    const IrNode *sum = next->op == IR_SET ? next->operands[0] : NULL;
    if (!sum)
        return "its controlled variable is not a simple one, or its step or limit may have effects";
    *counted = (CountedLoop){.variable = next->variable,
                             .bits = sum->op == IR_CHECKED_ADD ? sum->bits : ir_type_bits(sum->type)};
    counted->step = sum->op == IR_ADD || sum->op == IR_CHECKED_ADD ? sum->operands[1] : NULL;
    if (!counted->step || !reads(sum->operands[0], counted->variable) || !match_test(test, counted))
        return "its step is not a plain integer";
    if (changes_assignments(changes, counted->variable) != 1)
        return "its body may change the controlled variable";
    if (!ir_only_reads(*counted->limit) || !changes_spare(changes, *counted->limit))
        return "its limit may change";
    if (!changes_spare(changes, counted->step))
        return "its step may change";
    return tree_keeps_its_labels(loop) ? NULL : "a label in its body is used from outside it or from a procedure";
}

// True if the statements before the loop leave the variable of `set` holding what `set` would give it.
static bool is_set_before(const IrNode *set, IrNode *const *before, size_t count) {
    const IrNode *value = set->operands[0];
    for (size_t i = count; i > 0 && before[i - 1]->op == IR_SET; i--) {
        const IrNode *earlier = before[i - 1];
        if (earlier->variable == set->variable)
            return tree_equal(earlier->operands[0], value);
        if (!ir_only_reads(earlier->operands[0]) || earlier->variable->address_taken ||
            tree_mentions(value, earlier->variable))
            return false;
    }
    return false;
}

void plan_drop_repetitions(IrModule *m, Effects *effects, IrNode *loop, IrNode *const *before, size_t before_count) {
    IrNode *next = loop->operands[2];
    if (next->op != IR_SEQUENCE || next->count < 2 || !tree_keeps_its_labels(loop))
        return;
    Changes changes = effects_of_tree(effects, loop);
    IrList kept = {0};
    for (uint32_t i = 0; i < next->count; i++) {
        IrNode *set = next->operands[i];
        if (set->op != IR_SET || changes_assignments(&changes, set->variable) != 1 ||
            !ir_only_reads(set->operands[0]) || !changes_spare(&changes, set->operands[0]) ||
            !is_set_before(set, before, before_count))
            VEC_PUSH(m->arena, &kept, set);
    }
    loop->operands[2] = ir_sequence(m, kept.count, kept.items);
}
