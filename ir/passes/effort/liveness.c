// Finds live variables in the usual way: backwards through the tree, again and again until no set grows.
//
//     s := 0; i := 1; while i <= n do begin t := a[i]; s := s + t; i := i + 1 end; print(s)
//
// Before the loop s and i are live, and after it only s. Assumes an analysed module.
#include "ir/passes/effort/liveness.h"

#include <string.h>

// A sweep carries a fact over one jump back. If so many do not settle it, every variable counts as live everywhere.
enum { MOST_SWEEPS = 24, WORD_BITS = 64 };

typedef uint64_t *Set;

struct Liveness {
    Arena *arena;
    Map numbers; // of the variables, from 1, in the place of pointers
    size_t words; // in a set
    Map before, after; // the sets of the statements asked about
    Map at; // those of labels, and of loops' tests
    Set after_escape;
    VEC(Set) spare;
    bool is_growing;
};

static size_t number_of(const Liveness *l, const IrVariable *variable) {
    return (size_t)(uintptr_t)map_get(&l->numbers, variable);
}

static Set new_set(const Liveness *l) {
    return NEW_ARRAY(l->arena, uint64_t, l->words);
}

static Set set_at(Liveness *l, const void *key) {
    if (!map_get(&l->at, key))
        map_put(l->arena, &l->at, key, new_set(l));
    return map_get(&l->at, key);
}

static void assign(const Liveness *l, Set set, const uint64_t *model) {
    memcpy(set, model, l->words * sizeof *set);
}

static Set borrow_copy(Liveness *l, const uint64_t *model) {
    Set copy = l->spare.count > 0 ? l->spare.items[--l->spare.count] : new_set(l);
    assign(l, copy, model);
    return copy;
}

// Returns true if the set grew.
static bool unite(const Liveness *l, Set set, const uint64_t *more) {
    uint64_t news = 0;
    for (size_t i = 0; i < l->words; i++) {
        news |= more[i] & ~set[i];
        set[i] |= more[i];
    }
    return news != 0;
}

static void mark(const Liveness *l, Set set, const IrVariable *variable, bool is_live) {
    size_t number = number_of(l, variable);
    uint64_t bit = UINT64_C(1) << number % WORD_BITS;
    if (is_live)
        set[number / WORD_BITS] |= bit;
    else
        set[number / WORD_BITS] &= ~bit;
}

static void flow(Liveness *l, const IrNode *node, Set live);

// Adds to `live` what is live before a branch that goes on where `after` is.
static void add_branch(Liveness *l, IrNode *const *steps, uint32_t count, const uint64_t *after, Set live) {
    Set branch = borrow_copy(l, after);
    while (count > 0)
        flow(l, steps[--count], branch);
    unite(l, live, branch);
    VEC_PUSH(l->arena, &l->spare, branch);
}

static void flow_through_loop(Liveness *l, const IrNode *loop, Set live) {
    Set at_test = set_at(l, loop);
    add_branch(l, &loop->operands[1], 2, at_test, live);
    flow(l, loop->operands[0], live);
    l->is_growing |= unite(l, at_test, live);
}

static void flow_through_choice(Liveness *l, const IrNode *choice, Set live) {
    Set after = borrow_copy(l, live);
    memset(live, 0, l->words * sizeof *live);
    IR_EACH_ARM(arm, choice)
        add_branch(l, &arm, 1, after, live);
    VEC_PUSH(l->arena, &l->spare, after);
    flow(l, choice->operands[0], live);
}

static void flow_through_operands(Liveness *l, const IrNode *node, Set live) {
    uint32_t certain = ir_op_has(node->op, OP_GIVES_LAST) ? node->count : ir_eager_operands(node);
    for (uint32_t i = node->count; i-- > 0;) {
        if (i < certain)
            flow(l, node->operands[i], live);
        else
            add_branch(l, &node->operands[i], 1, live, live);
    }
}

// Turns what is live after the node into what is live before it.
static void flow(Liveness *l, const IrNode *node, Set live) {
    Set after = node->type == IR_VOID ? map_get(&l->after, node) : NULL;
    if (after)
        unite(l, after, live);
    if (node->op == IR_GET || node->op == IR_SET)
        mark(l, live, node->variable, node->op == IR_GET);
    if (node->op == IR_LABEL)
        l->is_growing |= unite(l, set_at(l, node->label), live);
    else if (node->op == IR_GOTO)
        assign(l, live, set_at(l, node->label));
    else if (node->op == IR_LOOP)
        flow_through_loop(l, node, live);
    else if (ir_op_has(node->op, OP_CHOOSES))
        flow_through_choice(l, node, live);
    else
        flow_through_operands(l, node, live);
    if (after)
        unite(l, map_get(&l->before, node), live);
}

// The variables that are not followed all share the number 0.
static void number_variables(Liveness *l, const IrList *statements) {
    size_t count = 0;
    VEC_EACH(statement, statements)
        IR_EACH_NODE(node, statement)
            if (node->op == IR_SET && number_of(l, node->variable) == 0)
                map_put(l->arena, &l->numbers, node->variable, (void *)(uintptr_t)++count);
    l->words = count / WORD_BITS + 1;
}

Liveness *liveness_find(Arena *arena, const IrFunction *function, const IrList *statements) {
    Liveness *l = NEW(arena, Liveness);
    *l = (Liveness){.arena = arena, .is_growing = true};
    number_variables(l, statements);
    VEC_EACH(statement, statements) {
        map_put(arena, &l->before, statement, new_set(l));
        map_put(arena, &l->after, statement, new_set(l));
    }
    for (int sweep = 0; sweep < MOST_SWEEPS && l->is_growing; sweep++) {
        l->is_growing = false;
        flow(l, function->body, new_set(l));
    }
    l->after_escape = new_set(l);
    VEC_EACH(label, &function->labels)
        if (label->escapes)
            unite(l, l->after_escape, set_at(l, label));
    return l;
}

static bool holds(const Liveness *l, const uint64_t *set, const IrVariable *variable) {
    size_t number = number_of(l, variable);
    bool is_known = number != 0 && !l->is_growing;
    return !is_known || set[number / WORD_BITS] >> number % WORD_BITS & 1;
}

bool liveness_after_escape(const Liveness *l, const IrVariable *variable) {
    return holds(l, l->after_escape, variable);
}

// Any call or fault may lead to such a jump, so what is live after one is taken to be live everywhere.
bool liveness_before(const Liveness *l, const IrNode *statement, const IrVariable *variable) {
    return holds(l, map_get(&l->before, statement), variable) || liveness_after_escape(l, variable);
}

bool liveness_after(const Liveness *l, const IrNode *statement, const IrVariable *variable) {
    return holds(l, map_get(&l->after, statement), variable) || liveness_after_escape(l, variable);
}

bool liveness_at_label(const Liveness *l, const IrLabel *label, const IrVariable *variable) {
    return holds(l, map_get(&l->at, label), variable) || liveness_after_escape(l, variable);
}
