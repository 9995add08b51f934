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
    counted->step = test->operands[2];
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
    if ((sum->op != IR_ADD && sum->op != IR_CHECKED_ADD) || !reads(sum->operands[0], counted->variable) ||
        !match_test(test, counted) || !tree_equal(sum->operands[1], counted->step))
        return "its step is not a plain integer";
    if (changes_assignments(changes, counted->variable) != 1)
        return "its body may change the controlled variable";
    if (!ir_only_reads(*counted->limit) || !changes_spare(changes, *counted->limit))
        return "its limit may change";
    if (!changes_spare(changes, counted->step))
        return "its step may change";
    return tree_keeps_its_labels(loop) ? NULL : "a label in its body is used from outside it or from a procedure";
}
