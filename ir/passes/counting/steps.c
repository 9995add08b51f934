// Finds the step and the test of a loop that has them among its statements, and makes it a counted loop.
//
//     while j <= n and b do        while j is within n do
//     begin S; j := j + 1 end      begin if ¬b then exit; S; j := j + 1 end
//
//     for j := j - 1               j := j - 1;
//     while j >= 1 do S            while j is within 1 do begin S; j := j + (-1) end
//
// These two take the same steps in the same order as before, whether the variable wraps, fails or is real: all that is
// moved is a part of the condition that neither fails nor has effects. Any other order or relation goes to counters.c.
#include "ir/passes/counting/counting.h"

enum { MOST_CANDIDATES = 8 }; // pairs of a step and a relation; each that is tried takes a walk of the loop

static bool is_exit(IrNode *arm) {
    return counting_final_jump(arm) && !ir_contains(arm, IR_LABEL);
}

static bool only_holds_labels(const IrNode *node) {
    return node->op == IR_BLOCK && node->scope->variables.count == 0 && !node->scope->inlined &&
           !node->scope->allocates;
}

static bool is_idle(const IrNode *node) {
    if (node->op != IR_SET || !ir_is_constant(node->operands[0]))
        return false;
    return node->variable->reads == 0 && !node->variable->in_source && !node->variable->address_taken;
}

static void add_statements(IrModule *m, IrNode *tree, IrList *round);

// Adds `if condition then exit`, with the condition negated unless it `leaves`. What prepares it goes before.
static void add_test(IrModule *m, IrNode *condition, bool leaves, IrNode *exit, IrList *round) {
    if (condition->op == IR_NOT) {
        add_test(m, condition->operands[0], !leaves, exit, round);
    } else if (condition->op == IR_SEQUENCE) {
        for (uint32_t i = 0; i + 1 < condition->count; i++)
            add_statements(m, condition->operands[i], round);
        add_test(m, condition->operands[condition->count - 1], leaves, exit, round);
    } else if (condition->op != IR_INTEGER || (condition->integer != 0) == leaves) {
        m->here = condition->position;
        VEC_PUSH(m->arena, round, ir_if(m, leaves ? condition : ir_unary(m, IR_NOT, IR_BOOL, condition), exit, NULL));
    }
}

// Changes nothing of the tree, whose parts the round shares.
static void add_statements(IrModule *m, IrNode *tree, IrList *round) {
    if (tree->op == IR_SEQUENCE || only_holds_labels(tree)) {
        IR_EACH_OPERAND(statement, tree)
            add_statements(m, statement, round);
    } else if (tree->op == IR_IF && (is_exit(tree->operands[1]) || is_exit(tree->operands[2]))) {
        bool leaves = is_exit(tree->operands[1]);
        add_test(m, tree->operands[0], leaves, tree->operands[leaves ? 1 : 2], round);
        add_statements(m, tree->operands[leaves ? 2 : 1], round);
    } else if (!is_idle(tree)) {
        VEC_PUSH(m->arena, round, tree);
    }
}

static bool is_test(IrNode *statement) {
    return statement->op == IR_IF && tree_is_nothing(statement->operands[2]) && is_exit(statement->operands[1]);
}

static bool reads(const IrNode *node, const IrVariable *variable) {
    if (node->op == IR_CONVERT)
        node = node->operands[0];
    return node->op == IR_GET && node->variable == variable;
}

// The sum or difference by which an assignment moves its own variable, or NULL. A real one may be inside a check.
static IrNode *find_sum(IrNode *set) {
    IR_EACH_NODE(node, set) {
        IrOp op = ir_unchecked_op(node->op);
        if (op == IR_ADD || op == IR_SUBTRACT) {
            bool is_second = op == IR_ADD && reads(node->operands[1], set->variable);
            if (is_second || reads(node->operands[0], set->variable))
                return node;
        }
        if (node->op == IR_ELEMENT)
            IR_SKIP_OPERANDS(node);
    }
    return NULL;
}

typedef struct {
    IrNode **place;
    bool value;
} Requirement;

typedef VEC(Requirement) Requirements;

static bool is_zero(const IrNode *node) {
    return node->op == IR_INTEGER && node->integer == 0;
}

// Where true is negative, a condition is the sign of an integer in which a Boolean b stands as 0 - b.
static IrNode **boolean_in_sign(const IrNode *node) {
    if (ir_unchecked_op(node->op) != IR_SUBTRACT || !is_zero(node->operands[0]))
        return NULL;
    IrNode *number = node->operands[1];
    return number->op == IR_CONVERT && number->operands[0]->type == IR_BOOL ? number->operands : NULL;
}

// Finds the relations that must have a certain value for a Boolean, or the sign of an integer, to have this one.
static void find_requirements(Arena *arena, IrNode **place, bool value, Requirements *found) {
    IrNode *node = *place;
    if (node->op == IR_NOT) {
        find_requirements(arena, &node->operands[0], !value, found);
    } else if (node->op == (value ? IR_AND : IR_OR)) {
        find_requirements(arena, &node->operands[0], value, found);
        find_requirements(arena, &node->operands[1], value, found);
    } else if (boolean_in_sign(node)) {
        find_requirements(arena, boolean_in_sign(node), value, found);
    } else if (ir_op_has(node->op, OP_COMPARES) && !(node->flags & IR_UNSIGNED)) {
        VEC_PUSH(arena, found, (Requirement){place, value});
        if (node->op == IR_LESS && is_zero(node->operands[1]))
            find_requirements(arena, &node->operands[0], value, found);
    }
}

IrOp steps_comparison(const Round *round) {
    static const IrOp opposites[] = {
        [IR_EQUAL] = IR_NOT_EQUAL, [IR_NOT_EQUAL] = IR_EQUAL,     [IR_LESS] = IR_NOT_LESS,
        [IR_NOT_LESS] = IR_LESS,   [IR_GREATER] = IR_NOT_GREATER, [IR_NOT_GREATER] = IR_GREATER,
    };
    IrOp op = (*round->relation)->op;
    return round->goes_on_if ? op : opposites[op];
}

bool steps_relation_decides(const Round *round) {
    const IrNode *condition = round->statements.items[round->test]->operands[0];
    return (condition->op == IR_NOT ? condition->operands[0] : condition) == *round->relation;
}

void steps_end(IrModule *m, const Round *round, IrList *statements, size_t first) {
    IR_EACH_NODE(node, counting_slice(m, statements, first, statements->count)) {
        if (node->op == IR_GOTO && node->label == round->after) {
            VEC_PUSH(m->arena, statements, ir_with_label(m, IR_LABEL, round->after));
            return;
        }
    }
}

// True if no jump passes over the step or the test, in either direction: so a whole round runs each just once.
static bool is_orderly(IrModule *m, const Round *round) {
    size_t first = round->step < round->test ? round->step : round->test;
    size_t second = round->step < round->test ? round->test : round->step;
    const IrList *statements = &round->statements;
    return tree_keeps_its_labels(counting_slice(m, statements, 0, first)) &&
           tree_keeps_its_labels(counting_slice(m, statements, first + 1, second)) &&
           tree_keeps_its_labels(counting_slice(m, statements, second + 1, statements->count));
}

// The relation as an IR_WITHIN, or NULL. With a NaN, the opposite of > is not <=.
static IrNode *as_within(IrModule *m, const Changes *changes, const Round *round) {
    const IrNode *relation = *round->relation;
    IrOp op = steps_comparison(round);
    bool is_first = reads(relation->operands[0], round->variable);
    IrNode *value = relation->operands[is_first ? 0 : 1];
    IrNode *limit = relation->operands[is_first ? 1 : 0];
    bool is_exact = round->goes_on_if || !ir_is_real_type(value->type);
    if ((op != IR_NOT_GREATER && op != IR_NOT_LESS) || !is_exact || !reads(value, round->variable))
        return NULL;
    if (ir_only_reads(limit) ? !changes_spare(changes, limit) : !is_first || !steps_relation_decides(round))
        return NULL;
    IrNode *sign = ir_number(m, value->type, (op == IR_NOT_GREATER) == is_first ? 1 : -1);
    return ir_node(m, IR_WITHIN, IR_BOOL, IR_LIST(value, limit, sign));
}

// True if the step is `v := v + something`, or can be written so; which is done if it is to `rewrite`.
static bool make_plain(IrModule *m, IrNode *step, bool rewrite) {
    IrNode *sum = find_sum(step);
    if (ir_is_real_type(sum->type))
        return true;
    IrNode *left = sum->operands[0];
    IrNode *right = sum->operands[1];
    bool is_first = left->op == IR_GET && left->variable == step->variable;
    bool adds = ir_unchecked_op(sum->op) == IR_ADD;
    if (sum != step->operands[0] || !ir_only_reads(left) || !(adds || (right->op == IR_INTEGER && right->integer > 0)))
        return false;
    if (rewrite && !adds) {
        sum->op = ir_op_has(sum->op, OP_CHECKED) ? IR_CHECKED_ADD : IR_ADD;
        sum->operands[1] = ir_integer(m, sum->type, -right->integer);
    } else if (rewrite && !is_first) {
        sum->operands[0] = right;
        sum->operands[1] = left;
    }
    return true;
}

// Takes the relation out of the test, if the rest may be left out when the relation ends the loop.
static bool take_relation(IrModule *m, const Round *round) {
    IrNode *relation = *round->relation;
    *round->relation = ir_integer(m, IR_BOOL, round->goes_on_if);
    if (ir_may_be_dropped(round->statements.items[round->test]->operands[0]))
        return true;
    *round->relation = relation;
    return false;
}

// The step that comes before the first test. If it adds to a known value, the loop's start is known too.
static IrNode *first_step(IrModule *m, const IrNode *step, const IrList *before) {
    IrNode *copy = clone_with_new_labels(m, step);
    IrNode *sum = copy->operands[0];
    const IrNode *value = counted_value_before(step->variable, (Preamble){before->items, before->count});
    if (value && sum == find_sum(copy) && sum->operands[0]->op == IR_GET &&
        sum->operands[0]->variable == step->variable)
        sum->operands[0] = ir_copy(m, value);
    return copy;
}

static bool count_directly(IrModule *m, const Changes *changes, const Round *round, IrList *statements) {
    const IrList *all = &round->statements;
    bool steps_first = round->step == 0 && round->test == 1;
    bool steps_last = round->test == 0 && round->step + 1 == all->count;
    IrNode *step = all->items[round->step];
    IrNode *within = steps_first || steps_last ? as_within(m, changes, round) : NULL;
    bool is_decided = steps_relation_decides(round);
    if (!within || !make_plain(m, step, false) || !take_relation(m, round))
        return false;
    make_plain(m, step, true);
    size_t first = statements->count;
    if (steps_first)
        VEC_PUSH(m->arena, statements, first_step(m, step, statements));
    size_t begins = is_decided ? round->test + 1 : round->test;
    IrNode *body = counting_slice(m, all, begins, steps_first ? all->count : round->step);
    VEC_PUSH(m->arena, statements, ir_loop(m, within, body, step));
    IrNode *exit = all->items[round->test]->operands[1];
    if (exit->op != IR_GOTO || exit->label != round->after)
        VEC_PUSH(m->arena, statements, ir_copy(m, exit));
    steps_end(m, round, statements, first);
    return true;
}

typedef VEC(Round) Rounds;

static void add_candidates(Arena *arena, Round round, const Map *steps, Rounds *found) {
    Requirements requirements = {0};
    find_requirements(arena, &round.statements.items[round.test]->operands[0], false, &requirements);
    VEC_EACH(requirement, &requirements) {
        round.relation = requirement.place;
        round.goes_on_if = requirement.value;
        IR_EACH_NODE(node, *requirement.place) {
            IrNode **step = node->op == IR_GET ? map_get(steps, node->variable) : NULL;
            if (step && found->count < MOST_CANDIDATES) {
                round.step = (size_t)(step - round.statements.items);
                round.variable = node->variable;
                VEC_PUSH(arena, found, round);
            }
            if (node->op == IR_ELEMENT)
                IR_SKIP_OPERANDS(node);
        }
    }
}

static Rounds find_candidates(Arena *arena, Round round) {
    Map steps = {0};
    Rounds found = {0};
    VEC_EACH(statement, &round.statements)
        if (statement->op == IR_SET && find_sum(statement))
            map_put(arena, &steps, statement->variable, &round.statements.items[statement_index]);
    for (round.test = 0; round.test < round.statements.count && steps.count > 0; round.test++)
        if (is_test(round.statements.items[round.test]))
            add_candidates(arena, round, &steps, &found);
    return found;
}

bool steps_count(Counting *c, IrNode *loop, IrList *statements) {
    IrModule *m = c->m;
    if (loop->operands[0]->op == IR_WITHIN || tree_size(loop) > LARGEST_EXAMINED || !tree_keeps_its_labels(loop))
        return false;
    Round whole = {.after = ir_label(m, NULL, c->function)};
    add_test(m, loop->operands[0], false, ir_with_label(m, IR_GOTO, whole.after), &whole.statements);
    add_statements(m, loop->operands[1], &whole.statements);
    add_statements(m, loop->operands[2], &whole.statements);
    Rounds candidates = find_candidates(&c->effects->arena, whole);
    if (candidates.count == 0)
        return false;
    Changes changes = effects_of_tree(c->effects, loop);
    VEC_EACH(round, &candidates) {
        m->here = loop->position;
        if (changes_assignments(&changes, round.variable) != 1 || !is_orderly(m, &round))
            continue;
        if (count_directly(m, &changes, &round, statements) ||
            counters_introduce(c, loop, &changes, &round, statements))
            return true;
    }
    return false;
}
