// Has a local array that is declared for the largest case zeroed only as far as it is used.
//
// Such an array has a *window*: a range of subscripts in each dimension, within which the elements have been zeroed. It
// starts small, and is widened before any element outside it is fetched or assigned to. So what was never set still
// reads as zero, whichever way control goes, and a program that fails has nothing else to show.
//
//     array t[0:1000];                            the window is the first few elements
//     for i := 0 step 1 until n do t[i] := ...    before the loop, it is widened to take in 0 to n
//     t[k] := ...                                 k is compared with the window, and only outside it with the bounds
//
// Widening too much, or too early, costs only time. What matters is that no use is missed: so this comes after the
// passes that copy or move subscripted variables, and deals with whole alias classes, which no code that we cannot see
// can reach. All the arrays of a class get a window if one does, since a formal may stand for any; that of the others
// is whole. A class keeps its plain zeroing if elements are reached otherwise than by subscripts, or if a loop that
// could be vectorised would be left with a test.
#include "ir/passes/arrays/reach.h"
#include "ir/passes/loops/independence.h"

enum {
    LARGEST_ZEROED_AT_ONCE = 512, // in bytes: opening a window takes nearly as many stores
    SHORT_SIDE = 4, // so few subscripts are as good as all used
    DEEPEST_TRACE = 4, // of a value through variables that only hand it on
};

typedef struct {
    int rank; // 0 until one is known
    bool has_candidate;
    bool is_unsuitable;
    bool has_windows;
    bool is_reached_from_start, is_reached_elsewhere; // by a loop
} Class;

// An array that is made often, and may be large.
typedef struct {
    const IrNode *creation;
    unsigned filled; // bit d: a loop seems to go through most of dimension d
} Candidate;

typedef struct {
    Optimiser *o;
    IrModule *m;
    Arena *arena;
    Class *classes; // by number
    IrVariableList arrays;
    Map candidates; // by variable
    Map values; // by integer variable: an IrList of all that is assigned to it
    Reaches reaches;
} Windows;

static void note_rank(Class *class, int rank) {
    class->is_unsuitable |= rank > IR_KNOWN_DIMENSIONS || (class->rank != 0 && class->rank != rank);
    class->rank = rank;
}

static void note_array(Windows *w, IrVariable *array) {
    VEC_PUSH(w->arena, &w->arrays, array);
    note_rank(&w->classes[array->alias_class], array->shape->rank);
}

static bool may_be_large(const IrShape *shape) {
    int bits = shape->element == IR_POINTER ? 64 : ir_type_bits(shape->element);
    return !shape->bounds || ir_shape_size(shape, 8 * LARGEST_ZEROED_AT_ONCE / bits) < 0;
}

static void find_arrays(Windows *w, const IrNode *node, bool is_repeated) {
    if (node->op == IR_NEW_ARRAY)
        note_array(w, node->variable);
    if (node->op == IR_NEW_ARRAY && is_repeated && node->variable->alias_class != 0 &&
        may_be_large(node->variable->shape)) {
        Candidate *candidate = NEW(w->arena, Candidate);
        candidate->creation = node;
        map_put(w->arena, &w->candidates, node->variable, candidate);
        w->classes[node->variable->alias_class].has_candidate = true;
    }
    is_repeated |= node->op == IR_LOOP;
    IR_EACH_OPERAND(operand, node) {
        is_repeated |= heat_rises_at(operand);
        find_arrays(w, operand, is_repeated);
    }
}

static void note_value(Windows *w, const IrNode *set) {
    IrList *values = map_get(&w->values, set->variable);
    if (!values) {
        values = NEW(w->arena, IrList);
        map_put(w->arena, &w->values, set->variable, values);
    }
    VEC_PUSH(w->arena, values, set->operands[0]);
}

// All that a variable may hold; NULL if that is not known.
static const IrList *values_of(const Windows *w, const IrVariable *variable) {
    return variable->is_parameter || variable->address_taken ? NULL : map_get(&w->values, variable);
}

// Each subscript is to widen the window itself, until a loop is found to do that for it.
static void mark_subscripts(Windows *w, const IrFunction *function) {
    IR_EACH_NODE(node, function->body) {
        if (node->op == IR_SET && ir_is_integer_type(node->variable->type))
            note_value(w, node);
        if (node->op != IR_INDEX || !w->classes[node->array.alias_class].has_candidate)
            continue;
        Class *class = &w->classes[node->array.alias_class];
        note_rank(class, (int)node->count - 1);
        class->is_unsuitable |= node->flags & IR_CHECK_RANK;
        const IrVariable *declared = ir_declared_array(node->operands[0]);
        if (!class->is_unsuitable && (!declared || map_get(&w->candidates, declared)))
            node->array.widens = (uint8_t)ir_all_checks(node->count - 1);
    }
}

// True if a place is one that an IR_INDEX has found for the array of the access.
static bool is_found_by_subscripts(const Windows *w, const IrNode *place, const IrNode *access, int depth) {
    if (place->op == IR_INDEX)
        return tree_equal(place->operands[0], access->operands[0]);
    if (ir_op_has(place->op, OP_GIVES_LAST))
        return is_found_by_subscripts(w, place->operands[place->count - 1], access, depth);
    const IrList *values = place->op == IR_GET && depth < DEEPEST_TRACE ? values_of(w, place->variable) : NULL;
    if (!values)
        return false;
    VEC_EACH(value, values)
        if (!is_found_by_subscripts(w, value, access, depth + 1))
            return false;
    return true;
}

static bool has_bare_place(const Windows *w, const IrNode *access) {
    return access->operands[1]->op != IR_INDEX && !is_found_by_subscripts(w, access->operands[1], access, 0);
}

static void find_unsuitable(Windows *w, const IrNode *node, bool in_plain_loop) {
    if (node->op == IR_LOOP)
        in_plain_loop = independence_is_plain_loop(node);
    IR_EACH_OPERAND(operand, node)
        find_unsuitable(w, operand, in_plain_loop);
    if (!arrays_has_class(node) || !w->classes[node->array.alias_class].has_candidate)
        return;
    Class *class = &w->classes[node->array.alias_class];
    if (tree_is_access(node) && has_bare_place(w, node))
        class->is_unsuitable |= class->rank != 1 || !tree_names_array(node->operands[0]) || in_plain_loop;
    else if (node->op == IR_INDEX)
        class->is_unsuitable |= in_plain_loop && node->array.widens != 0;
    else
        class->is_unsuitable |= node->op == IR_ARRAY_LIKE;
}

// The variable whose value this one only holds, as that of a bound or of an inlined call's argument.
static const IrVariable *source_of(const Windows *w, const IrVariable *variable) {
    for (int depth = 0; depth < DEEPEST_TRACE; depth++) {
        const IrList *values = values_of(w, variable);
        if (!values || values->count != 1 || values->items[0]->op != IR_GET)
            break;
        variable = values->items[0]->variable;
    }
    return variable;
}

static bool share_variable(const Windows *w, const IrNode *a, const IrNode *b) {
    IR_EACH_NODE(first, a)
        IR_EACH_NODE(second, b)
            if (first->op == IR_GET && second->op == IR_GET &&
                source_of(w, first->variable) == source_of(w, second->variable))
                return true;
    return false;
}

// A guess: the loop runs to a constant near the upper bound, or depends on the same variable as that.
static bool seems_to_fill(const Windows *w, const IrNode *creation, const Reach *reach) {
    const Affine *greatest = &reach->greatest;
    int64_t count = ir_known_count(reach->index, reach->dimension);
    if (count != IR_NOT_KNOWN)
        return reach->least.count == 0 && greatest->count == 0 &&
               greatest->constant - reach->least.constant >= count / 2;
    const IrNode *upper = creation->operands[2 * reach->dimension + 1];
    const IrList *held = upper->op == IR_GET && !upper->variable->in_source ? values_of(w, upper->variable) : NULL;
    for (const AffineTerm *term = greatest->terms; term < greatest->terms + greatest->count; term++)
        if (share_variable(w, held ? held->items[0] : upper, term->atom))
            return true;
    return false;
}

static void learn_from_reach(Windows *w, const Reach *reach) {
    Class *class = &w->classes[reach->index->array.alias_class];
    class->is_reached_from_start |= reach->least.count == 0;
    class->is_reached_elsewhere |= reach->least.count > 0;
    const IrVariable *declared = ir_declared_array(reach->index->operands[0]);
    Candidate *candidate = declared ? map_get(&w->candidates, declared) : NULL;
    if (candidate && seems_to_fill(w, candidate->creation, reach))
        candidate->filled |= 1U << reach->dimension;
}

static bool seems_to_be_filled(const Candidate *candidate) {
    const IrNode *creation = candidate->creation;
    for (size_t d = 0; d < (size_t)creation->variable->shape->rank; d++) {
        const IrNode *lower = creation->operands[2 * d];
        const IrNode *upper = creation->operands[2 * d + 1];
        bool is_constant = lower->op == IR_INTEGER && upper->op == IR_INTEGER;
        bool is_short = is_constant && (uint64_t)upper->integer - (uint64_t)lower->integer < SHORT_SIDE;
        if (!is_short && !(candidate->filled & 1U << d))
            return false;
    }
    return true;
}

// A window that starts in the corner would stretch from there to a part that is used far away.
static void choose_windows(Windows *w) {
    VEC_EACH(array, &w->arrays) {
        Class *class = &w->classes[array->alias_class];
        const Candidate *candidate = map_get(&w->candidates, array);
        if (!candidate || class->is_unsuitable || seems_to_be_filled(candidate))
            continue;
        bool is_used_far_away = class->is_reached_elsewhere && !class->is_reached_from_start;
        bool has_corner = !is_used_far_away && array->shape->rank <= IR_CORNER_DIMENSIONS;
        array->window = has_corner ? IR_WINDOW_CORNER : IR_WINDOW_EMPTY;
        class->has_windows = true;
    }
    VEC_EACH(array, &w->arrays)
        if (array->window == IR_WINDOW_NONE && w->classes[array->alias_class].has_windows)
            array->window = IR_WINDOW_WHOLE;
}

static bool may_be_partly_zeroed(const Windows *w, const IrNode *use) {
    const IrVariable *declared = ir_declared_array(use->operands[0]);
    return w->classes[use->array.alias_class].has_windows && (!declared || declared->window != IR_WINDOW_WHOLE);
}

static IrNode *widen(IrModule *m, const IrNode *use, uint32_t dimension, IrNode *first, IrNode *last) {
    IrNode *node = ir_node(m, IR_WIDEN, IR_VOID,
                           IR_LIST(ir_copy(m, use->operands[0]), ir_integer(m, m->index_type, dimension), first, last));
    node->array.alias_class = use->array.alias_class;
    return node;
}

static IrNode *from_lower_bound(IrModule *m, const Reach *reach, const Affine *subscript) {
    return ir_binary(m, IR_SUBTRACT, affine_build(m, subscript, m->index_type, 0),
                     forms_dimension(m, IR_ARRAY_LOWER, reach->index, reach->dimension));
}

// Without the guard nothing is known, and a subscript below the bounds asks for the whole array.
static void widen_before_loop(const Windows *w, const LoopReach *loop) {
    IrModule *m = w->m;
    IrList exact = {0};
    IrList whole = {0};
    m->here = (*loop->place)->position;
    VEC_EACH(reach, &loop->reaches) {
        if (!may_be_partly_zeroed(w, reach.index))
            continue;
        VEC_PUSH(w->arena, &exact,
                 widen(m, reach.index, reach.dimension, from_lower_bound(m, &reach, &reach.least),
                       from_lower_bound(m, &reach, &reach.greatest)));
        VEC_PUSH(w->arena, &whole,
                 widen(m, reach.index, 0, ir_integer(m, m->index_type, -1), ir_integer(m, m->index_type, -1)));
    }
    if (exact.count == 0)
        return;
    IrNode *widening = ir_sequence(m, exact.count, exact.items);
    if (loop->guard)
        widening = ir_likely(m, loop->guard, widening, ir_sequence(m, whole.count, whole.items));
    IrNode *both = ir_node(m, IR_SEQUENCE, IR_VOID, IR_LIST(widening, *loop->place));
    *loop->place = both;
}

static IrNode *assert_in_window(IrModule *m, const IrNode *access, IrVariable *place) {
    IrNode *has = ir_call_foreign(
        m, "algol_window_has", IR_BOOL,
        IR_LIST(ir_copy(m, access->operands[0]), ir_get(m, place), ir_integer(m, IR_BOOL, m->arrays_by_columns)));
    const char *message = "internal error: the optimiser wrongly assumed that an element has been zeroed";
    return ir_if(m, has, NULL, ir_fault(m, IR_VOID, "internal", message, 0, NULL));
}

// In one dimension a place is a subscript counted from 0. Guards fetch elements in that way.
static void complete_access(const Windows *w, IrFunction *function, IrNode *access) {
    IrModule *m = w->m;
    bool is_bare = has_bare_place(w, access);
    bool is_asserted = w->o->options->checks_itself && tree_names_array(access->operands[0]) &&
                       !ir_passes_place_below(access->operands[1]);
    if (!is_bare && !is_asserted)
        return;
    m->here = access->position;
    IrVariable *place = ir_variable(m, "place", m->index_type, function);
    IrNode *step =
        is_bare ? widen(m, access, 0, ir_get(m, place), ir_get(m, place)) : assert_in_window(m, access, place);
    access->operands[1] = ir_sequence(m, IR_LIST(ir_set(m, place, access->operands[1]), step, ir_get(m, place)));
}

static void complete_uses(const Windows *w, IrFunction *function, IrNode *node) {
    IR_EACH_OPERAND(operand, node)
        complete_uses(w, function, operand);
    if (node->op == IR_ARRAY_COPY)
        node->array.widens = w->classes[node->array.alias_class].has_windows ? 1 : 0;
    else if (node->op == IR_INDEX && !may_be_partly_zeroed(w, node))
        node->array.widens = 0;
    else if (tree_is_access(node) && may_be_partly_zeroed(w, node))
        complete_access(w, function, node);
}

void windows_open(Optimiser *o, Effects *effects) {
    IrModule *m = o->m;
    if (!m->target->has_wide_registers || o->options->for_size)
        return;
    Windows w = {.o = o, .m = m, .arena = &effects->arena, .reaches = {.m = m, .effects = effects}};
    w.classes = NEW_ARRAY(w.arena, Class, ARRAYS_MOST_CLASSES + 1);
    IrFunctionList functions = {0};
    VEC_EACH(function, &m->functions)
        if (function->body)
            VEC_PUSH(w.arena, &functions, function);
    VEC_EACH(variable, &m->statics)
        if (variable->type == IR_DESCRIPTOR)
            note_array(&w, variable);
    const int *heats = heat_of_functions(w.arena, m, &effects->graph);
    VEC_EACH(function, &functions)
        find_arrays(&w, function->body, heats[function->id] > 0);
    if (w.candidates.count == 0)
        return;

    VEC_EACH(function, &functions) {
        mark_subscripts(&w, function);
        reach_find(&w.reaches, function);
    }
    VEC_EACH(function, &functions)
        find_unsuitable(&w, function->body, false);
    VEC_EACH(loop, &w.reaches.loops)
        VEC_EACH(reach, &loop.reaches)
            learn_from_reach(&w, &reach);
    choose_windows(&w);
    VEC_EACH(loop, &w.reaches.loops)
        widen_before_loop(&w, &loop);
    VEC_EACH(function, &functions)
        complete_uses(&w, function, function->body);
}
