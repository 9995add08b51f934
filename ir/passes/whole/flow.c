// Finds the real variables that never have a fraction, from all that is assigned to them anywhere.
//
//     x := i;  y := x;  z := 2 * z + y;  h := 1 / x        x and y are integers, z is whole, h may have a fraction
//
// A sum, difference or product of whole numbers is whole even if it is rounded, since reals that are too big to be
// exact have no bits left for a fraction. A variable starts as zero. One whose address is taken, or that is given its
// value by a caller that cannot be seen, holds data.
#include "ir/passes/whole/whole.h"

#include <math.h>
#include <string.h>

// A variable or result that something flows into, and what the way there makes of it at least.
typedef struct {
    uint32_t id;
    Wholeness least;
} Holder;

typedef VEC(Holder) HolderList;

typedef struct {
    WholePass *w;
    Arena *arena;
    HolderList *holders; // by id
} Flow;

bool flow_is_whole_constant(const IrNode *node, int bits) {
    if (node->op != IR_REAL && node->op != IR_INTEGER)
        return false;
    double value = node->op == IR_REAL ? node->real : (double)node->integer;
    return fabs(value) < (double)(UINT64_C(1) << (bits - 1)) && value == (double)(int64_t)value;
}

// Where the type has bits to spare, a controlled variable may have stepped into the first of them.
bool flow_converts_exactly(const WholePass *w, const IrNode *node) {
    return node->op == IR_CONVERT && ir_is_real_type(node->type) && !(node->flags & IR_UNSIGNED) &&
           node->operands[0]->type == w->integer && w->m->integer_bits < rounding_exact_bits(node->type);
}

static Wholeness worse(Wholeness a, Wholeness b) {
    return a > b ? a : b;
}

// A great constant is most often a stand-in for infinity, which no guard should take to be small.
static Wholeness wholeness_of_constant(const WholePass *w, const IrNode *constant) {
    if (flow_is_whole_constant(constant, w->m->integer_bits))
        return signbit(constant->real) && constant->real == 0 ? REAL_WHOLE : REAL_INTEGER;
    return REAL_FRACTION;
}

static Wholeness wholeness_of_id(const WholePass *w, uint32_t id) {
    return id < w->known_ids ? (Wholeness)w->wholeness[id] : REAL_DATA;
}

// If `f` is given, also notes that the variables and results in the tree flow into the holder.
static Wholeness examine(const WholePass *w, const IrNode *node, Flow *f, Holder holder) {
    Wholeness found = holder.least;
    Holder through_arithmetic = {holder.id, REAL_WHOLE};
    switch (node->op) {
    case IR_REAL: return worse(found, wholeness_of_constant(w, node));
    case IR_FAULT: return found;
    case IR_GET:
    case IR_CALL: {
        uint32_t source = node->op == IR_GET ? node->variable->id : node->function->id;
        if (f)
            VEC_PUSH(f->arena, &f->holders[source], holder);
        return worse(found, wholeness_of_id(w, source));
    }
    case IR_CONVERT:
        if (ir_is_real_type(node->operands[0]->type))
            return REAL_DATA;
        return flow_converts_exactly(w, node) ? found : REAL_WHOLE;
    case IR_ADD:
    case IR_SUBTRACT:
    case IR_MULTIPLY:
    case IR_NEGATE:
        IR_EACH_OPERAND(operand, node)
            found = worse(found, examine(w, operand, f, through_arithmetic));
        return found;
    case IR_CHECKED_REAL: {
        const IrNode *instead = node->operands[2];
        bool saturates = instead->op == IR_REAL && instead->real == floor(instead->real);
        found = examine(w, node->operands[0], f, through_arithmetic);
        return saturates ? found : worse(found, examine(w, instead, f, holder));
    }
    case IR_MATH:
        if (strcmp(node->name, "fabs") == 0)
            return examine(w, node->operands[0], f, through_arithmetic);
        return strcmp(node->name, "floor") == 0 ? REAL_WHOLE : REAL_FRACTION;
    case IR_DIVIDE: return REAL_FRACTION;
    case IR_SEQUENCE:
    case IR_BLOCK: return examine(w, node->operands[node->count - 1], f, holder);
    case IR_IF:
    case IR_SWITCH:
        IR_EACH_ARM(arm, node)
            found = worse(found, examine(w, arm, f, holder));
        return found;
    default: return REAL_DATA;
    }
}

Wholeness flow_wholeness(const WholePass *w, const IrNode *real) {
    return examine(w, real, NULL, (Holder){0});
}

static void raise_to(Flow *f, uint32_t id, Wholeness wholeness) {
    HolderList pending = {0};
    if (wholeness > f->w->wholeness[id])
        VEC_PUSH(f->arena, &pending, (Holder){id, wholeness});
    while (pending.count > 0) {
        Holder next = pending.items[--pending.count];
        if (next.least <= f->w->wholeness[next.id])
            continue;
        f->w->wholeness[next.id] = (uint8_t)next.least;
        VEC_EACH(holder, &f->holders[next.id])
            VEC_PUSH(f->arena, &pending, (Holder){holder.id, worse(holder.least, next.least)});
    }
}

static void flow_into(Flow *f, uint32_t id, const IrNode *value) {
    if (ir_is_real_type(value->type))
        raise_to(f, id, examine(f->w, value, f, (Holder){id, REAL_INTEGER}));
}

static void meet(Flow *f, const IrVariableList *variables) {
    VEC_EACH(variable, variables) {
        bool has_unknown_callers = variable->is_parameter && (variable->owner->is_entry || variable->owner->symbol);
        if (ir_is_real_type(variable->type) && (has_unknown_callers || variable->address_taken))
            raise_to(f, variable->id, REAL_DATA);
        if (variable->initial)
            flow_into(f, variable->id, variable->initial);
    }
}

static void survey(Flow *f, const IrFunction *function) {
    flow_into(f, function->id, function->body);
    IR_EACH_NODE(node, function->body) {
        if (node->op == IR_SET)
            flow_into(f, node->variable->id, node->operands[0]);
        else if (node->op == IR_CALL && node->function->body)
            IR_EACH_OPERAND(argument, node)
                flow_into(f, node->function->parameters.items[argument_index]->id, argument);
    }
}

void flow_find_wholeness(WholePass *w, Arena *arena) {
    const IrModule *m = w->m;
    Flow f = {w, arena, NEW_ARRAY(arena, HolderList, m->next_id)};
    w->known_ids = m->next_id;
    w->wholeness = NEW_ARRAY(arena, uint8_t, m->next_id);
    meet(&f, &m->statics);
    VEC_EACH(function, &m->functions) {
        meet(&f, &function->variables);
        if (function->body)
            survey(&f, function);
        if (!function->body || function->symbol) // another unit's procedure may take the place of an exported one
            raise_to(&f, function->id, REAL_DATA);
    }
}
