// Jumps into blocks and loops, which pass by whatever these do on entry.
//
// Some dialects allow them, because with static storage that did no harm. Here the hidden variables of a loop that is
// entered so become static too, and start as zero; a block whose arrays are made on entry cannot be entered so at all.
#include "ir/walk.h"
#include "sema/lower.h"

// The nodes of all functions are numbered in one series, in which a node's descendants follow it directly.
// This is the range of those that refer to some labels; `last` is 0 if there are none.
typedef struct {
    size_t first, last;
} Range;

// Where the jumps come from that lead into a node.
typedef struct {
    Range any;
    Range across_blocks; // to labels that can be named outside their block
} Origins;

typedef struct {
    Sema *s;
    Range *by_id; // of a label
    size_t number;
} Entries;

static void widen(Range *range, Range other) {
    if (other.last != 0 && (range->last == 0 || other.first < range->first))
        range->first = other.first;
    if (other.last > range->last)
        range->last = other.last;
}

static bool exceeds(Range range, Range bounds) {
    return range.last != 0 && (range.first < bounds.first || range.last > bounds.last);
}

static void note_jumps(Entries *e, const IrNode *body) {
    IR_EACH_NODE(node, body) {
        e->number++;
        bool leads_to_label = ir_op_has(node->op, OP_HAS_LABEL) && node->op != IR_LABEL;
        if (leads_to_label)
            widen(&e->by_id[node->label->id], (Range){e->number, e->number});
    }
}

static bool is_temporary(const IrVariable *variable) {
    return variable->owner && !variable->in_source;
}

static void make_temporaries_static(const IrNode *tree) {
    IR_EACH_NODE(node, tree)
        if (node->op == IR_GET && is_temporary(node->variable) && ir_is_scalar_type(node->type))
            node->variable->persistent = true;
}

static Origins check(Entries *e, const IrNode *node) {
    Range own = {.first = ++e->number};
    Origins origins = {0};
    if (node->op == IR_LABEL)
        origins.any = e->by_id[node->label->id];
    if (node->op == IR_LABEL && node->label->entered_from_outside)
        origins.across_blocks = origins.any;
    IR_EACH_OPERAND(operand, node) {
        Origins inner = check(e, operand);
        widen(&origins.any, inner.any);
        widen(&origins.across_blocks, inner.across_blocks);
    }
    own.last = e->number;
    if (node->op == IR_LOOP && exceeds(origins.any, own)) {
        make_temporaries_static(node->operands[0]); // the test
        make_temporaries_static(node->operands[2]); // the step to the next round
    }
    if (node->op == IR_BLOCK && node->scope->allocates && exceeds(origins.across_blocks, own))
        diag_error(e->s->diag, (Span){node->position, node->position}, "jump-into-block",
                   "a jump may lead into this block, but its arrays are made only when it is entered at the top")
            ->hint = "that is so where bounds are not constant, and in a recursive procedure";
    return origins;
}

void sema_settle_entries(Sema *s) {
    IrModule *m = s->m;
    Entries e = {.s = s, .by_id = NEW_ARRAY(s->arena, Range, m->next_id)};
    VEC_EACH(function, &m->functions)
        if (function->body)
            note_jumps(&e, function->body);
    e.number = 0;
    VEC_EACH(function, &m->functions)
        if (function->body)
            check(&e, function->body);
}
