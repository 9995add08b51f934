// Lets a loop test its controlled variable itself, where it tests a note of the value last assigned to it.
//
//     i := (t := A); while t is within n do begin S; i := (t := i + 1) end
//
//     i := A; while i is within n do begin S; i := i + 1 end
//
// Some dialects do not fetch the variable again for the test, which matters if it is called by name, or if evaluating
// the step may change it. Once Jensen's device has been inlined it is a simple variable, and the test follows the step
// at once. So the note is needless unless what lies between the start and the first test changes the variable.
#include "ir/passes/counting/counting.h"

// The temporary t of `variable := (t := value)`, or NULL.
static const IrVariable *note_of(const IrNode *set) {
    const IrNode *pair = set->op == IR_SET ? set->operands[0] : NULL;
    if (!pair || pair->op != IR_SEQUENCE || pair->count != 2 || pair->operands[0]->op != IR_SET)
        return NULL;
    const IrVariable *note = pair->operands[0]->variable;
    bool gives_note = pair->operands[1]->op == IR_GET && pair->operands[1]->variable == note;
    return gives_note && !note->in_source ? note : NULL;
}

static void drop_note(IrNode *set) {
    set->operands[0] = set->operands[0]->operands[0]->operands[0];
}

// The assignment that starts the loop, if the variable still has its value at the first test; else NULL.
static IrNode *find_start(Counting *c, const IrNode *step, const IrList *before) {
    for (size_t i = before->count; i > 0 && before->items[i - 1]->op == IR_SET; i--) {
        IrNode *set = before->items[i - 1];
        if (set->variable != step->variable)
            continue;
        IrNode *between = counting_slice(c->m, before, i, before->count);
        Changes changes = effects_of_tree(c->effects, between);
        bool lasts = changes_assignments(&changes, set->variable) == 0 && tree_keeps_its_labels(between);
        return lasts && note_of(set) == note_of(step) ? set : NULL;
    }
    return NULL;
}

bool notes_drop(Counting *c, IrNode *loop, IrList *statements) {
    IrNode *step = loop->operands[2];
    if (step->op == IR_SEQUENCE && step->count > 0)
        step = step->operands[step->count - 1];
    const IrVariable *note = note_of(step);
    if (!note || loop->operands[0]->op != IR_WITHIN)
        return false;
    IrNode *tested = loop->operands[0]->operands[0];
    if (tested->op == IR_CONVERT)
        tested = tested->operands[0];
    IrNode *start = tested->op == IR_GET && tested->variable == note ? find_start(c, step, statements) : NULL;
    if (!start)
        return false;
    drop_note(start);
    drop_note(step);
    tested->variable = step->variable;
    VEC_PUSH(c->m->arena, statements, loop);
    return true;
}
