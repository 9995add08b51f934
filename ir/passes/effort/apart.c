// Finds the hot loops that are to be compiled apart from a long function.
//
// A counted loop is hot if loops.c has given it a share of its budget, and is taken together with its guard and its
// checked copy. A loop made of jumps is a run of statements, which is first made one statement with a label of its own:
//
//     again: s; if c then go to again; t        again: begin inner: s; if c then go to inner end; t
#include "ir/passes/effort/effort.h"
#include "ir/passes/effort/parts.h"

// In nodes. In a larger loop, the inner ones are looked for.
enum { LARGEST_NEST = 10000, LARGEST_RUN = 1500 };

typedef struct {
    Optimiser *o;
    const Heat *heat;
    int64_t *budget;
    IrList found;
} Search;

static bool is_hot_nest(const IrNode *node) {
    bool is_guarded = node->op == IR_IF && (node->flags & IR_LIKELY) && tree_is_hot_loop(node->operands[1]);
    return (tree_is_hot_loop(node) || is_guarded) && tree_size(node) <= LARGEST_NEST;
}

static bool can_stand_apart(const IrNode *statement) {
    return parts_can_move(statement) && effort_allowed(statement).effort == IR_EFFORT_FULL;
}

// How many steps from `first` on reach as far as the jump; 0 if the sequence, or the longest run, ends before it.
static uint32_t steps_to(const IrNode *sequence, uint32_t first, const IrNode *jump) {
    uint32_t size = 0;
    IR_EACH_OPERAND_FROM(step, sequence, first) {
        bool has_jump = false;
        IR_EACH_NODE(node, step) {
            if (++size > LARGEST_RUN)
                return 0;
            has_jump |= node == jump;
        }
        if (has_jump && step->type == IR_VOID)
            return step_index + 1 - first;
    }
    return 0;
}

// A run with many jumps out is one state of a larger machine, and would be left as soon as it was called.
static bool has_few_exits(const IrNode *run, const IrLabel *start) {
    enum { MOST_EXITS = 8 };
    int64_t exits = 0;
    IR_EACH_NODE(node, run) {
        if (node->op == IR_GOTO && node->label != start)
            exits++;
        if (node->op == IR_LABEL)
            exits -= node->label->jumps;
    }
    return exits <= MOST_EXITS;
}

// Puts a new label in the place of the one with which the run begins.
static void give_own_label(IrModule *m, IrNode *run) {
    IrLabel *outer = run->operands[0]->label;
    IrLabel *inner = ir_label(m, NULL, outer->owner);
    run->operands[0] = ir_with_label(m, IR_LABEL, inner);
    IR_EACH_NODE(node, run)
        if (node->op == IR_GOTO && node->label == outer)
            node->label = inner;
}

// Returns how many steps after the label at `first` have been taken.
static uint32_t take_run(Search *s, IrNode *sequence, uint32_t first) {
    IrModule *m = s->o->m;
    IrNode *label = sequence->operands[first];
    const IrNode *jump = heat_last_jump(s->heat, label->label);
    uint32_t count = jump ? steps_to(sequence, first, jump) : 0;
    if (count == 0)
        return 0;
    m->here = label->position;
    IrNode *run = ir_node(m, IR_SEQUENCE, IR_VOID, count, &sequence->operands[first]);
    run->operands[0] = ir_nothing(m);
    if (!can_stand_apart(run) || !has_few_exits(run, label->label))
        return 0;
    if (tree_size(run) > *s->budget) {
        budgets_remark(s->o, label->position, "effort",
                       "this loop of jumps stays in its long function: the budget for compiling them apart is spent");
        return 0;
    }
    *s->budget -= tree_size(run);
    run->operands[0] = label;
    give_own_label(m, run);
    for (uint32_t i = 1; i < count; i++)
        sequence->operands[first + i] = i == 1 ? run : ir_nothing(m);
    VEC_PUSH(m->arena, &s->found, run);
    return count - 1;
}

static void search(Search *s, IrNode *node) {
    if (is_hot_nest(node) && can_stand_apart(node)) {
        VEC_PUSH(s->o->arena, &s->found, node);
        return;
    }
    for (uint32_t i = 0; i < node->count; i++) {
        if (node->op == IR_SEQUENCE && node->operands[i]->op == IR_LABEL)
            i += take_run(s, node, i);
        else
            search(s, node->operands[i]);
    }
}

IrList apart_find_hot_loops(Optimiser *o, const Heat *heat, IrFunction *function, int64_t *budget) {
    Search s = {.o = o, .heat = heat, .budget = budget};
    search(&s, function->body);
    return s.found;
}
