// Brings loops that count, however they are written, into the form that counted.c recognises.
//
//     jumps.c        labels and jumps become loops
//     lists.c        a for list becomes a loop for each element
//     notes.c        a test of the value last assigned becomes one of the variable
//     slots.c        variables that must lie in memory are kept in registers during a loop
//     steps.c        a loop with a test and a step of its own becomes a counted one; with counters.c, under a guard
//     limits.c       a steady step or limit is evaluated once
//
// Each goes from the outside inwards. Copying a loop adds jumps to the labels around it, and so their counts are out of
// date only where the pass has finished. A machine that is short of memory gets none of this.
#include "ir/passes/counting/counting.h"

enum { LEAST_BUDGET = 8000 }; // in nodes; a program of ordinary size never comes to the end of it

void counting_flatten(IrModule *m, IrNode *tree, IrList *statements) {
    if (tree->op != IR_SEQUENCE) {
        VEC_PUSH(m->arena, statements, tree);
        return;
    }
    IR_EACH_OPERAND(statement, tree)
        counting_flatten(m, statement, statements);
}

IrNode *counting_slice(IrModule *m, const IrList *statements, size_t first, size_t beyond) {
    return ir_node(m, IR_SEQUENCE, IR_VOID, beyond - first, beyond > first ? &statements->items[first] : NULL);
}

IrNode *counting_final_jump(IrNode *statement) {
    while (statement->op == IR_SEQUENCE && statement->count > 0)
        statement = statement->operands[statement->count - 1];
    return statement->op == IR_GOTO ? statement : NULL;
}

void counting_remark(const Counting *c, const IrNode *loop, const char *message) {
    budgets_remark(c->o, loop->position, "count", "%s", message);
}

typedef struct {
    Counting *c;
    LoopRewriter *rewrite;
    bool has_changed;
} Sweep;

static void rewrite_into(Sweep *sweep, IrNode *statement, IrList *statements) {
    sweep->c->m->here = statement->position;
    if (tree_is_hot_loop(statement) && sweep->rewrite(sweep->c, statement, statements))
        sweep->has_changed = true;
    else
        VEC_PUSH(sweep->c->m->arena, statements, statement);
}

// What replaces a loop in a sequence joins that sequence, so that the statements before it are still seen there.
static void rewrite_operands(Sweep *sweep, IrNode *node) {
    IrList statements = {0};
    IR_EACH_OPERAND(operand, node) {
        if (node->op == IR_SEQUENCE) {
            rewrite_into(sweep, operand, &statements);
        } else if (tree_is_hot_loop(operand)) {
            IrList own = {0};
            rewrite_into(sweep, operand, &own);
            node->operands[operand_index] = ir_sequence(sweep->c->m, own.count, own.items);
        }
    }
    if (node->op == IR_SEQUENCE) {
        node->operands = statements.items;
        node->count = (uint32_t)statements.count;
    }
}

static void sweep_tree(Sweep *sweep, IrNode *node) {
    bool is_loop = node->op == IR_LOOP;
    if (is_loop && !tree_is_hot_loop(node))
        return;
    bool holds_loop = false;
    IR_EACH_OPERAND(operand, node)
        holds_loop |= tree_is_hot_loop(operand);
    int depth = sweep->c->depth;
    if (is_loop)
        sweep->c->depth++;
    if (holds_loop)
        rewrite_operands(sweep, node);
    IR_EACH_OPERAND(operand, node)
        if (operand->count > 0)
            sweep_tree(sweep, operand);
    sweep->c->depth = depth;
}

static void sweep_functions(Counting *c, LoopRewriter *rewrite) {
    Sweep sweep = {c, rewrite, false};
    VEC_EACH(function, &c->m->functions) {
        c->function = function;
        if (function->body)
            sweep_tree(&sweep, &(IrNode){.op = IR_BLOCK, .count = 1, .operands = &function->body});
    }
    if (sweep.has_changed)
        ir_analyse(c->m);
}

void counting_optimise(Optimiser *o, Effects *effects) {
    IrModule *m = o->m;
    if (m->target->is_short_of_memory)
        return;
    Counting c = {.o = o, .m = m, .effects = effects};
    c.budget = (LEAST_BUDGET + ir_module_size(m) / 4) * (o->options->level >= 3 ? 4 : 1);
    bool has_new_loops = false;
    VEC_EACH(function, &m->functions) {
        c.function = function;
        if (function->body && function->labels.count > 0)
            has_new_loops |= jumps_make_loops(&c);
    }
    if (has_new_loops)
        ir_analyse(m);
    sweep_functions(&c, lists_split);
    sweep_functions(&c, notes_drop);
    sweep_functions(&c, slots_promote);
    sweep_functions(&c, steps_count);
    sweep_functions(&c, limits_hoist);
}
