// Makes loops of labels and the jumps that lead back to them.
//
//     l: A; if c then go to l                            repeat A; if ¬c then go to after; for ever; after:
//     l: A; if c then begin B; go to l end else C        repeat A; if ¬c then go to after; B; for ever; after: C
//     go to t; l: A; t: B; go to l                       repeat B; A; for ever
//
// The label and its last jump are statements of one sequence. Further jumps to it from within lead to the end of the
// round instead, and for those from outside it stays before the loop. Every statement is still followed by the same
// ones, so nothing is assumed of what they do. A loop that can be entered in the middle gains nothing, and is left.
#include "ir/passes/counting/counting.h"

// Each candidate is measured, and candidates may overlap: so these keep the time linear. Larger loops are not examined.
enum { MOST_STATEMENTS = 300, LARGEST = 3000 };

typedef struct {
    const Counting *c;
    IrModule *m;
    bool has_changed;
} Jumps;

// The operand of a conditional that ends with a jump to the label; 0 if there is none.
static uint32_t arm_leading_to(IrNode *statement, const IrLabel *label) {
    if (statement->op != IR_IF)
        return 0;
    IR_EACH_ARM(arm, statement) {
        const IrNode *jump = counting_final_jump(arm);
        if (jump && jump->label == label)
            return arm_index;
    }
    return 0;
}

// The last statement that leads back to the label at `head`; 0 if there is none within reach.
static size_t find_foot(const IrList *statements, size_t head) {
    const IrLabel *label = statements->items[head]->label;
    size_t foot = 0;
    for (size_t i = head + 1; i < statements->count && i - head <= MOST_STATEMENTS; i++) {
        IrNode *statement = statements->items[i];
        if ((statement->op == IR_GOTO && statement->label == label) || arm_leading_to(statement, label) != 0)
            foot = i;
    }
    return foot;
}

static IrLabel *new_label(const Jumps *j) {
    return ir_label(j->m, NULL, j->c->function);
}

// Adds the foot, without its jump back, to the round; and what follows the loop to `rest`.
static void open_foot(const Jumps *j, IrNode *foot, const IrLabel *head, IrList *round, IrList *rest) {
    IrModule *m = j->m;
    uint32_t arm = arm_leading_to(foot, head);
    if (arm == 0)
        return;
    IrLabel *after = new_label(j);
    after->jumps = 1;
    m->here = foot->position;
    IrNode *leaves = arm == 1 ? ir_unary(m, IR_NOT, IR_BOOL, foot->operands[0]) : foot->operands[0];
    VEC_PUSH(m->arena, round, ir_if(m, leaves, ir_with_label(m, IR_GOTO, after), NULL));
    counting_flatten(m, foot->operands[arm], round);
    round->count--;
    VEC_PUSH(m->arena, rest, ir_with_label(m, IR_LABEL, after));
    counting_flatten(m, foot->operands[arm == 1 ? 2 : 1], rest);
}

// The place in the round of the label to which the statement before the loop jumps; SIZE_MAX if there is none.
static size_t find_entry(const IrList *before, const IrList *round) {
    if (before->count == 0 || VEC_LAST(before)->op != IR_GOTO)
        return SIZE_MAX;
    VEC_EACH(statement, round)
        if (statement->op == IR_LABEL && statement->label == VEC_LAST(before)->label)
            return statement_index;
    return SIZE_MAX;
}

static void redirect(const Jumps *j, IrLabel *head, IrList *round) {
    IrLabel *again = new_label(j);
    VEC_EACH(statement, round) {
        IR_EACH_NODE(node, statement) {
            if (node->op == IR_GOTO && node->label == head) {
                node->label = again;
                again->jumps++;
                head->jumps--;
            }
        }
    }
    if (again->jumps > 0)
        VEC_PUSH(j->m->arena, round, ir_with_label(j->m, IR_LABEL, again));
}

// Turns the round so that it begins after the label at `entry`, which comes last if it is still needed.
static IrList rotated(IrModule *m, const IrList *round, size_t entry) {
    IrList turned = {0};
    for (size_t i = 1; i <= round->count; i++)
        VEC_PUSH(m->arena, &turned, round->items[(entry + i) % round->count]);
    if (--round->items[entry]->label->jumps == 0)
        turned.count--;
    return turned;
}

static uint32_t jumps_to(const IrNode *tree, const IrLabel *label) {
    uint32_t jumps = 0;
    IR_EACH_NODE(node, tree)
        if (node->op == IR_GOTO && node->label == label)
            jumps++;
    return jumps;
}

// Adds the loop from `head` to `foot` to the statements that are `done`. Returns false if it is to be left.
static bool make_loop(const Jumps *j, const IrList *statements, size_t head, size_t foot, IrList *done) {
    IrModule *m = j->m;
    IrNode *start = statements->items[head];
    IrList round = {0};
    IrList rest = {0};
    for (size_t i = head + 1; i < foot; i++)
        VEC_PUSH(m->arena, &round, statements->items[i]);
    open_foot(j, statements->items[foot], start->label, &round, &rest);
    IrNode *body = counting_slice(m, &round, 0, round.count);
    if (tree_size(body) > LARGEST) {
        counting_remark(j->c, start, "this loop of jumps is not counted: it is too large to examine");
        return false;
    }
    bool is_head_entered = start->label->jumps > jumps_to(body, start->label) + 1;
    size_t entry = is_head_entered ? SIZE_MAX : find_entry(done, &round);
    IrNode *entering = entry == SIZE_MAX ? NULL : VEC_LAST(done);
    if (!tree_keeps_its_labels(ir_sequence(m, IR_LIST(entering, body))))
        return false;
    m->here = start->position;
    start->label->jumps--;
    redirect(j, start->label, &round);
    if (entering) {
        done->count--;
        round = rotated(m, &round, entry);
    }
    if (is_head_entered)
        VEC_PUSH(m->arena, done, start);
    VEC_PUSH(m->arena, done, ir_loop(m, ir_integer(m, IR_BOOL, true), counting_slice(m, &round, 0, round.count), NULL));
    // What follows may hold further loops, which are found when the walk comes to this sequence.
    VEC_PUSH(m->arena, done, counting_slice(m, &rest, 0, rest.count));
    return true;
}

static bool may_be_head(const IrNode *statement) {
    return statement->op == IR_LABEL && statement->label->jumps > 0 && !statement->label->escapes;
}

static void make_loops_in(Jumps *j, IrNode *sequence) {
    IrList statements = {.items = sequence->operands, .count = sequence->count};
    IrList done = {0};
    for (size_t i = 0; i < statements.count; i++) {
        size_t foot = may_be_head(statements.items[i]) ? find_foot(&statements, i) : 0;
        if (foot != 0 && make_loop(j, &statements, i, foot, &done)) {
            j->has_changed = true;
            i = foot;
        } else {
            VEC_PUSH(j->m->arena, &done, statements.items[i]);
        }
    }
    sequence->operands = done.items;
    sequence->count = (uint32_t)done.count;
}

static bool holds_head(const IrNode *sequence) {
    IR_EACH_OPERAND(statement, sequence)
        if (may_be_head(statement))
            return true;
    return false;
}

bool jumps_make_loops(const Counting *c) {
    Jumps j = {c, c->m, false};
    IR_EACH_NODE(node, c->function->body)
        if (node->op == IR_SEQUENCE && holds_head(node))
            make_loops_in(&j, node);
    return j.has_changed;
}
