// Guesses how many rounds a loop makes, from the constants that can reach its ends and from the arrays that it sweeps.
//
//     m := 3; ... p(m) ... for i := 1 step 1 until n do        if the formal n gets only such actuals: 3 rounds
//     array a[1:20]; ... for i := k step 1 until l do a[i]     20 at most
//
// Nothing but effort depends on a guess, so it need not be right: wrapping and foreign callers are ignored.
#include "ir/passes/effort/rounds.h"

// A greater number says no more than that it is great. Products of two still fit.
#define GREATEST (INT64_C(1) << 30)

enum { LONGEST_TRAIL = 20 }; // of variables and operations from a limit to its constants

typedef struct {
    IrList values; // all that it is given, a controlled variable's steps aside
    const IrNode *latest; // in the text so far
    int64_t magnitude;
    bool is_met;
} Facts;

struct Rounds {
    Arena *arena;
    Map facts; // by variable
};

static Facts *facts_of(Rounds *r, const IrVariable *variable) {
    if (!map_get(&r->facts, variable))
        map_put(r->arena, &r->facts, variable, NEW(r->arena, Facts));
    return map_get(&r->facts, variable);
}

static void add_value(Rounds *r, const IrVariable *variable, IrNode *value) {
    Facts *facts = ir_is_scalar_type(variable->type) ? facts_of(r, variable) : NULL;
    if (facts)
        VEC_PUSH(r->arena, &facts->values, value);
}

// The assignment that steps a loop whose test compares its variable with a limit; or NULL.
static const IrNode *stepping_of(const IrNode *loop) {
    const IrNode *test = loop->operands[0];
    const IrNode *next = loop->operands[2];
    if (test->op != IR_WITHIN || next->op != IR_SET)
        return NULL;
    return test->operands[0]->op == IR_GET && test->operands[0]->variable == next->variable ? next : NULL;
}

// A controlled variable goes as far as its limit.
static void gather(Rounds *r, const IrNode *tree) {
    IR_EACH_NODE(node, tree) {
        if (node->op == IR_LOOP && stepping_of(node)) {
            add_value(r, stepping_of(node)->variable, node->operands[0]->operands[1]);
            gather(r, node->operands[1]);
            IR_SKIP_OPERANDS(node);
        } else if (node->op == IR_SET) {
            add_value(r, node->variable, node->operands[0]);
        } else if (node->op == IR_CALL && node->function->body) {
            IR_EACH_OPERAND(argument, node)
                add_value(r, node->function->parameters.items[argument_index], argument);
        }
    }
}

Rounds *rounds_begin(Arena *arena, const IrModule *m) {
    Rounds *r = NEW(arena, Rounds);
    r->arena = arena;
    VEC_EACH(function, &m->functions)
        if (function->body)
            gather(r, function->body);
    return r;
}

// A loop that goes on from where another has stopped makes no more rounds than one from the same start.
void rounds_note_assignment(Rounds *r, const IrNode *set) {
    if (ir_is_scalar_type(set->variable->type) && !tree_mentions(set->operands[0], set->variable))
        facts_of(r, set->variable)->latest = set->operands[0];
}

static int64_t magnitude(Rounds *r, const IrNode *node, int trail);

static int64_t greater(int64_t a, int64_t b) {
    if (a == ROUNDS_NOT_KNOWN || b == ROUNDS_NOT_KNOWN)
        return ROUNDS_NOT_KNOWN;
    return a > b ? a : b;
}

// One that depends on itself, as a counter does, is not known.
static int64_t magnitude_of_variable(Rounds *r, const IrVariable *variable, int trail) {
    Facts *facts = facts_of(r, variable);
    if (facts->is_met)
        return facts->magnitude;
    facts->is_met = true;
    facts->magnitude = ROUNDS_NOT_KNOWN;
    bool is_given_unseen = variable->is_parameter && (variable->owner->symbol || variable->owner->is_entry);
    if (variable->address_taken || is_given_unseen || facts->values.count == 0)
        return ROUNDS_NOT_KNOWN;
    int64_t greatest = 0;
    VEC_EACH(value, &facts->values)
        greatest = greater(greatest, magnitude(r, value, trail + 1));
    return facts->magnitude = greatest;
}

static int64_t capped(double size) {
    size = size < 0 ? -size : size;
    return size < (double)GREATEST ? (int64_t)size : GREATEST;
}

static int64_t magnitude(Rounds *r, const IrNode *node, int trail) {
    if (trail > LONGEST_TRAIL)
        return ROUNDS_NOT_KNOWN;
    IrOp op = ir_unchecked_op(node->op);
    switch (op) {
    case IR_INTEGER: return capped((double)node->integer);
    case IR_REAL: return capped(node->real);
    case IR_GET: return magnitude_of_variable(r, node->variable, trail);
    case IR_CONVERT:
    case IR_NEGATE: return magnitude(r, node->operands[0], trail + 1);
    case IR_ADD:
    case IR_SUBTRACT:
    case IR_MULTIPLY: {
        int64_t left = magnitude(r, node->operands[0], trail + 1);
        int64_t right = magnitude(r, node->operands[1], trail + 1);
        if (greater(left, right) == ROUNDS_NOT_KNOWN)
            return ROUNDS_NOT_KNOWN;
        return capped((double)(op == IR_MULTIPLY ? left * right : left + right));
    }
    default: return ROUNDS_NOT_KNOWN;
    }
}

static int64_t most_rounds(Rounds *r, const IrNode *loop) {
    const IrNode *first = facts_of(r, stepping_of(loop)->variable)->latest;
    const IrNode *limit = loop->operands[0]->operands[1];
    if (!first)
        return ROUNDS_NOT_KNOWN;
    if (first->op == IR_INTEGER && limit->op == IR_INTEGER)
        return capped((double)limit->integer - (double)first->integer) + 1;
    // The step of a real may be a small fraction.
    if (!ir_is_integer_type(limit->type))
        return ROUNDS_NOT_KNOWN;
    return greater(magnitude(r, first, 0), magnitude(r, limit, 0));
}

static void note_sweep(RoundsGuess *guess, const IrNode *index, const IrVariable *controlled) {
    IR_EACH_OPERAND_FROM(subscript, index, 1) {
        if (ir_count_reads(subscript, controlled) == 0)
            continue;
        // A subscript such as i mod 10 comes round again.
        if (ir_contains(subscript, IR_DIVIDE) || ir_contains(subscript, IR_REMAINDER))
            continue;
        guess->sweeps = true;
        int64_t count = ir_known_count(index, subscript_index - 1);
        if (count != IR_NOT_KNOWN && (guess->room == ROUNDS_NOT_KNOWN || count < guess->room))
            guess->room = count;
    }
}

RoundsGuess rounds_guess(Rounds *r, const IrNode *loop) {
    enum { MOST_SEARCHED = 3000 }; // nodes, so that deep nests do not take quadratic time
    RoundsGuess guess = {ROUNDS_NOT_KNOWN, ROUNDS_NOT_KNOWN, false};
    const IrNode *stepping = stepping_of(loop);
    if (!stepping)
        return guess;
    guess.most = most_rounds(r, loop);
    int searched = 0;
    IR_EACH_NODE(node, loop->operands[1]) {
        if (++searched > MOST_SEARCHED)
            break;
        if (node->op == IR_INDEX) {
            note_sweep(&guess, node, stepping->variable);
            IR_SKIP_OPERANDS(node);
        }
    }
    return guess;
}
