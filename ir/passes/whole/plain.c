// Gives back the integer arithmetic that an unspecified formal hides, where the result shows that it is right.
//
//     a[k]             round(real(k))                     k
//     k < n            real(k) < real(n)                  k < n
//     k := k + 1       round(real(k) + 1.0)               k + 1, checked; if it does not fit, the error of the rounding
//
// Every integer must be exact as a real. A result that fits is then exact too. One that does not fit is no nearer to
// fitting when it is rounded, so the real is computed only for the message.
#include "ir/passes/whole/whole.h"

enum { LARGEST_REPEATED = 40 }; // in nodes: an argument is copied for the message, and may have roundings inside it

bool plain_is_integer(const WholePass *w, const IrNode *real) {
    if (ir_op_has(real->op, OP_GIVES_LAST))
        return plain_is_integer(w, real->operands[real->count - 1]);
    if (real->op == IR_IF)
        return plain_is_integer(w, real->operands[1]) && plain_is_integer(w, real->operands[2]);
    if (w->m->integer_bits >= rounding_exact_bits(real->type))
        return false;
    if (real->op == IR_GET)
        return flow_wholeness(w, real) == REAL_INTEGER;
    return real->op == IR_FAULT || flow_is_whole_constant(real, w->m->integer_bits) || flow_converts_exactly(w, real);
}

IrNode *plain_integer(const WholePass *w, IrNode *real) {
    switch (real->op) {
    case IR_REAL: return ir_number(w->m, w->integer, real->real);
    case IR_CONVERT: return real->operands[0];
    case IR_GET: return ir_convert(w->m, real, w->integer);
    case IR_FAULT: break;
    case IR_IF:
        IR_EACH_ARM(arm, real)
            real->operands[arm_index] = plain_integer(w, arm);
        break;
    default: real->operands[real->count - 1] = plain_integer(w, real->operands[real->count - 1]);
    }
    real->type = w->integer;
    return real;
}

IrNode *plain_operation(IrNode *real) {
    if (real->op == IR_CHECKED_REAL)
        real = real->operands[0];
    return real->op == IR_ADD || real->op == IR_SUBTRACT || real->op == IR_MULTIPLY ? real : NULL;
}

IrNode *plain_checked(IrModule *m, IrOp op, IrNode *left, IrNode *right, IrNode *instead) {
    IrNode *checked = ir_node(m, ir_checked_op(op), left->type, IR_LIST(left, right, instead));
    checked->bits = m->integer_bits;
    return checked;
}

// An inlined actual has a block around it if its real may overflow. Its operands need none unless they may fail.
static IrNode *operation_on_integers(const WholePass *w, IrNode *real) {
    bool is_in_block = real->op == IR_BLOCK;
    IrNode *operation = plain_operation(is_in_block ? real->operands[0] : real);
    if (!operation || (is_in_block && tree_needs_block(operation)))
        return NULL;
    return plain_is_integer(w, operation->operands[0]) && plain_is_integer(w, operation->operands[1]) ? operation
                                                                                                      : NULL;
}

static IrNode *with_argument(IrModule *m, IrNode *unfit, const Rounding *rounding) {
    if (unfit->op == IR_GET && unfit->variable == rounding->saved)
        return ir_copy(m, *rounding->argument);
    IR_EACH_OPERAND(operand, unfit)
        unfit->operands[operand_index] = with_argument(m, operand, rounding);
    return unfit;
}

// If a real overflows, so does the integer; and the real is then computed, with its check, before the message.
static IrNode *checked_operation(const WholePass *w, IrOp op, const IrNode *left, const IrNode *right,
                                 const Rounding *rounding) {
    IrModule *m = w->m;
    IrNode *a = plain_integer(w, ir_copy(m, left));
    IrNode *b = plain_integer(w, ir_copy(m, right));
    if (flow_is_whole_constant(a, m->integer_bits / 2) && flow_is_whole_constant(b, m->integer_bits / 2))
        return fold(m, ir_binary(m, op, a, b));
    return plain_checked(m, op, a, b, with_argument(m, ir_copy(m, rounding->unfit), rounding));
}

static bool needs_no_check(const WholePass *w, const Rounding *rounding) {
    const IrNode *real = *rounding->argument;
    bool may_be_unfit = w->m->integer_bits < ir_type_bits(w->integer) || rounding->refuses_least;
    return plain_is_integer(w, real) && (real->op == IR_REAL || !may_be_unfit);
}

IrNode *plain_rounding(const WholePass *w, IrNode *node, const Rounding *rounding) {
    IrNode *real = *rounding->argument;
    if (needs_no_check(w, rounding))
        return plain_integer(w, real);
    if (!rounding->unfit || !ir_only_reads(real) || tree_size(real) > LARGEST_REPEATED)
        return node;
    if (plain_is_integer(w, real))
        return checked_operation(w, IR_ADD, real, ir_number(w->m, real->type, 0), rounding);
    const IrNode *operation = operation_on_integers(w, real);
    return operation ? checked_operation(w, operation->op, operation->operands[0], operation->operands[1], rounding)
                     : node;
}

// Of a loop's step, its test uses only the sign, and so takes either type.
static void rewrite_relation(const WholePass *w, IrNode *relation) {
    if (!ir_is_real_type(relation->operands[0]->type) || !plain_is_integer(w, relation->operands[0]) ||
        !plain_is_integer(w, relation->operands[1]))
        return;
    IR_EACH_OPERAND(operand, relation)
        if (ir_is_real_type(operand->type) && plain_is_integer(w, operand))
            relation->operands[operand_index] = plain_integer(w, operand);
}

static bool reads(const IrNode *node, const IrNode *set) {
    return tree_is_variable(node, set->variable);
}

// Sema keeps the place, and the value to be stored, for the four types that an unspecified array may have. When one is
// left they can go back into the access:   p := the place of v[i]; t := e; the element at p := round(t)
static IrNode **use_in_access(const WholePass *w, const IrNode *set, IrNode *access) {
    if (!tree_is_stable(access->operands[0]) || access->operands[1]->op != IR_GET)
        return NULL;
    if (reads(access->operands[1], set))
        return &access->operands[1];
    const IrVariable *place = access->operands[1]->variable;
    if (access->op != IR_SET_ELEMENT || place->in_source || place->writes != 1 || tree_mentions(set, place))
        return NULL;
    Rounding rounding = {0};
    IrNode **value = rounding_match(w, access->operands[2], &rounding) ? rounding.argument : &access->operands[2];
    return (*value)->op == IR_NOT_EQUAL ? &(*value)->operands[0] : value; // for a Boolean
}

// Where the next statement reads what an assignment stores, if the value may as well be computed there; or NULL.
static IrNode **use_of(const WholePass *w, const IrNode *set, IrNode *next) {
    if (set->op != IR_SET || set->variable->in_source || set->variable->reads != 1 || set->variable->writes != 1)
        return NULL;
    while (next->op == IR_CONVERT)
        next = next->operands[0];
    IrNode *operation = ir_is_real_type(next->type) ? plain_operation(next) : NULL;
    IrNode **use = NULL;
    if (next->op == IR_ELEMENT || next->op == IR_SET_ELEMENT)
        use = use_in_access(w, set, next);
    else if (operation && operation->operands[0]->op == IR_CONVERT && ir_may_be_dropped(operation->operands[0]) &&
             ir_only_reads(set->operands[0]))
        use = &operation->operands[1]; // a dialect may evaluate that operand first
    return use && reads(*use, set) ? use : NULL;
}

static bool forward(const WholePass *w, const IrNode *set, IrNode *next) {
    IrNode **use = use_of(w, set, next);
    if (use)
        *use = set->operands[0];
    return use != NULL;
}

static IrNode *tidy_sequence(const WholePass *w, IrNode *sequence) {
    uint32_t kept = 0;
    IR_EACH_OPERAND(step, sequence) {
        while (kept > 0 && forward(w, sequence->operands[kept - 1], step))
            kept--;
        sequence->operands[kept++] = step;
    }
    sequence->count = kept;
    if (kept == 1 && sequence->operands[0]->type == sequence->type)
        return sequence->operands[0];
    rounding_set_apart(w, sequence);
    return sequence;
}

static IrNode *tidy(const WholePass *w, IrNode *tree) {
    IR_EACH_OPERAND(operand, tree)
        tree->operands[operand_index] = tidy(w, operand);
    return tree->op == IR_SEQUENCE ? tidy_sequence(w, tree) : tree;
}

static IrNode *rewrite(const WholePass *w, IrNode *tree) {
    IR_EACH_OPERAND(operand, tree)
        tree->operands[operand_index] = rewrite(w, operand);
    w->m->here = tree->position;
    Rounding rounding = {0};
    if (rounding_match(w, tree, &rounding))
        return plain_rounding(w, tree, &rounding);
    if (tree->op == IR_WITHIN || ir_op_has(tree->op, OP_COMPARES))
        rewrite_relation(w, tree);
    return tree->op == IR_BLOCK && tree->type == w->integer ? fold(w->m, tree) : tree;
}

IrNode *plain_rewrite(const WholePass *w, IrNode *tree) {
    return rewrite(w, tidy(w, tree));
}
