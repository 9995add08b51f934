// Recognises counted loops: for statements with a step and a limit that nothing interferes with.
//
//     for i := 1 step s + t until n do S
//
// comes from sema as `i := 1; h := s + t; while i is within n by h do begin S; h := s + t; i := i + h end` if it cannot
// tell that s + t is steady. If S turns out to leave s, t, n and i alone, the second `h := s + t` goes, and the loop is
// counted.
#include "ir/passes/counting/counting.h"

enum { LOOK_BACK = 8 }; // statements before a loop: its start, step and limit, and a few sums that begin at zero

// Matches the test `variable within limit`, or `0 within limit - variable`.
static bool match_test(IrNode *test, CountedLoop *counted) {
    const IrNode *value = test->operands[0];
    IrNode *bound = test->operands[1];
    counted->limit = &test->operands[1];
    counted->tests_difference = value->op == IR_INTEGER && value->integer == 0 && bound->op == IR_SUBTRACT;
    if (counted->tests_difference) {
        counted->limit = &bound->operands[0];
        value = bound->operands[1];
    }
    const IrNode *sign = test->operands[2];
    if (sign->op == IR_INTEGER && sign->integer != 0)
        counted->direction = sign->integer > 0 ? 1 : -1;
    else if (!tree_equal(sign, counted->step))
        return false;
    return tree_is_variable(value, counted->variable);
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
    counted->step = ir_unchecked_op(sum->op) == IR_ADD ? sum->operands[1] : NULL;
    if (!counted->step || !tree_is_variable(sum->operands[0], counted->variable) || !match_test(test, counted))
        return "its step is not a plain integer";
    if (changes_assignments(changes, counted->variable) != 1)
        return "its body may change the controlled variable";
    if (!ir_only_reads(*counted->limit) || !changes_spare(changes, *counted->limit))
        return "its limit may change";
    if (!changes_spare(changes, counted->step))
        return "its step may change";
    return tree_keeps_its_labels(loop) ? NULL : "a label in its body is used from outside it or from a procedure";
}

bool plan_sets_variable_only(const IrNode *set) {
    return ir_only_reads(set->operands[0]) && !set->variable->address_taken;
}

static bool may_disturb(const IrNode *statement, const IrNode *value) {
    IR_EACH_NODE(node, statement) {
        bool spares = node->op == IR_SET && !node->variable->address_taken && !tree_mentions(value, node->variable);
        if (ir_op_has(node->op, OP_CHANGES) && !spares && node->op != IR_WARN)
            return true;
    }
    return false;
}

// True if the statements from `first` on change nothing that the value reads.
static bool is_left_alone(const IrNode *value, Preamble before, size_t first) {
    for (size_t i = first; i < before.count; i++)
        if (may_disturb(before.statements[i], value))
            return false;
    return ir_only_reads(value);
}

const IrNode *counted_value_before(const IrVariable *variable, Preamble before) {
    size_t first = before.count > LOOK_BACK ? before.count - LOOK_BACK : 0;
    for (size_t i = before.count; i > first && before.statements[i - 1]->op == IR_SET; i--) {
        const IrNode *set = before.statements[i - 1];
        if (set->variable == variable)
            return is_left_alone(set->operands[0], before, i - 1) ? set->operands[0] : NULL;
        bool may_assign_within = tree_mentions(set, variable) && !ir_only_reads(set->operands[0]);
        if (may_assign_within)
            return NULL;
    }
    return NULL;
}

// The value cannot have changed since it was found before the loop. If finding it can fail, it has done so there.
static bool is_repetition(const IrNode *step, const Changes *changes, Preamble before) {
    if (step->op != IR_SET || changes_assignments(changes, step->variable) != 1)
        return false;
    const IrNode *value = step->operands[0];
    const IrNode *earlier = counted_value_before(step->variable, before);
    return earlier && tree_equal(earlier, value) && changes_spare(changes, value);
}

void plan_drop_repetitions(IrModule *m, Effects *effects, IrNode *loop, Preamble before) {
    IrNode *next = loop->operands[2];
    if (next->op != IR_SEQUENCE || next->count < 2 || !tree_keeps_its_labels(loop))
        return;
    Changes changes = effects_of_tree(effects, loop);
    IrList kept = {0};
    IrList *dropped = NEW(m->arena, IrList);
    if (loop->repetitions)
        VEC_EACH(earlier, loop->repetitions)
            VEC_PUSH(m->arena, dropped, earlier);
    IR_EACH_OPERAND(step, next) {
        IrList *list = is_repetition(step, &changes, before) ? dropped : &kept;
        VEC_PUSH(m->arena, list, step);
    }
    loop->operands[2] = ir_sequence(m, kept.count, kept.items);
    loop->repetitions = dropped;
}
