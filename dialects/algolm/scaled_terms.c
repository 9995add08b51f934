// Joins the operations on scaled decimals into *terms*, each one call with one shortcut.
//
//     store(x, add(t, a, multiply(u, b[i], c)))        term(x, a, b[i], c)
//
// The function of a term makes the calls that it stands for. They now come after all of its arguments, so an operation
// joins a term only if those that it is put off beyond cannot show that. An error has the line of the term, so the
// operation must be on that line too.
#include "dialects/algolm/scaled.h"
#include "ir/walk.h"

// What evaluating some arguments may do.
typedef enum { DOES_NOTHING, MAY_REPORT, MAY_ASSIGN } Effect;

enum { DEEPEST_TERM = 8 }; // few statements have more, and one part that is not served spoils the whole

typedef struct {
    Sema *s;
    Map forecasts;
    const IrNode *root; // of the present term
    Effect later; // of the arguments found so far, which are the last
} Joiner;

static Forecast forecast_for(const Joiner *j, const IrNode *node) {
    const Forecast *forecast = map_get(&j->forecasts, node);
    return forecast && forecast->is_made ? *forecast : (Forecast){0};
}

// NULL unless the node is an operation that a term may hold.
static const ScaledCall *kind_in_line(const Joiner *j, const IrNode *node) {
    const ScaledCall *kind = node->op == IR_CALL ? scaled_kind_of(j->s, node->function) : NULL;
    return kind && kind->operation != DECIMAL_COPY && kind->operation != DECIMAL_IMAGE ? kind : NULL;
}

static Effect effect_of(const IrNode *argument) {
    if (ir_contains(argument, IR_CALL))
        return MAY_ASSIGN;
    return ir_may_be_dropped(argument) ? DOES_NOTHING : MAY_REPORT;
}

static bool cannot_fail(const ScaledCall *kind) {
    bool is_short_product =
        kind->operation == DECIMAL_MULTIPLY && kind->sizes[0] + kind->sizes[1] <= ALGOLM_DECIMAL_DIGITS;
    return is_short_product || kind->operation == DECIMAL_OF || kind->operation == DECIMAL_NEGATE;
}

static bool are_on_one_line(const Sources *sources, const IrNode *a, const IrNode *b) {
    return sources_locate_line(sources, a->position).line == sources_locate_line(sources, b->position).line;
}

static bool may_join(const Joiner *j, const IrNode *node) {
    const ScaledCall *kind = kind_in_line(j, node);
    if (!kind || !are_on_one_line(j->s->m->sources, node, j->root))
        return false;
    if (kind->operation == DECIMAL_STORE || kind->operation == DECIMAL_COMPARE)
        return false;
    return j->later == DOES_NOTHING || (j->later == MAY_REPORT && cannot_fail(kind));
}

static bool stores_in_constant_size(const Term *term) {
    return term->kind->operation == DECIMAL_STORE && term->kind->size != 0;
}

static bool is_forecast(const Term *term) {
    if (!term || !term->helper)
        return true;
    return term->forecast.is_made && is_forecast(term->operands[0]) && is_forecast(term->operands[1]);
}

static bool has_result(const Term *term) {
    return term->kind->operation != DECIMAL_COMPARE;
}

// Goes from the last operand to the first.
static Term *term_of(Joiner *j, IrNode *node, int depth) {
    Term *term = NEW(j->s->arena, Term);
    if (depth > DEEPEST_TERM || (depth > 0 && !may_join(j, node))) {
        Effect effect = effect_of(node);
        j->later = effect > j->later ? effect : j->later;
        term->argument = node;
        return term;
    }
    *term = (Term){node->function, scaled_kind_of(j->s, node->function), .forecast = forecast_for(j, node)};
    uint32_t first = has_result(term) ? 1 : 0;
    uint32_t count = stores_in_constant_size(term) ? 1 : node->count - first;
    for (uint32_t i = count; i-- > 0;)
        term->operands[i] = term_of(j, node->operands[first + i], depth + 1);
    return term;
}

// Numbers the parameters, and spells out all that the term's functions depend on.
static void list_arguments(Sema *s, Term *term, IrList *arguments, Text *key) {
    if (!term->helper) {
        term->parameter = arguments->count;
        VEC_PUSH(s->arena, arguments, term->argument);
        text_add_byte(key, '.');
        return;
    }
    const Forecast *forecast = &term->forecast;
    text_format(key, "(%u %d %d", term->helper->id, forecast->is_made, forecast->dropped);
    for (int i = 0; i < 2 && term->operands[i]; i++) {
        text_format(key, " %d %d %d", forecast->places[i], forecast->spare_zeros[i], forecast->may_be_zero[i]);
        list_arguments(s, term->operands[i], arguments, key);
    }
    text_add_byte(key, ')');
}

// The calls that a term stands for. `result` is NULL for an inner term.
static IrNode *one_by_one(Sema *s, IrFunction *function, const Term *term, IrNode *result) {
    IrModule *m = s->m;
    if (!term->helper)
        return ir_get(m, function->parameters.items[term->parameter]);
    IrList arguments = {0};
    if (has_result(term))
        VEC_PUSH(s->arena, &arguments, result ? result : scaled_new_room(m, function));
    for (int i = 0; i < 2 && term->operands[i]; i++)
        VEC_PUSH(s->arena, &arguments, one_by_one(s, function, term->operands[i], NULL));
    if (stores_in_constant_size(term))
        VEC_PUSH(s->arena, &arguments, sema_integer(s, term->kind->size).node);
    return ir_call(m, term->helper, arguments.count, arguments.items);
}

static IrFunction *new_function(Sema *s, const Term *term, const IrList *arguments, bool is_shortcut) {
    IrModule *m = s->m;
    IrFunction *function = ir_function(m, "term", IR_ROLE_HELPER, NULL, term->helper->result);
    function->is_always_inlined = true;
    VEC_EACH(argument, arguments)
        ir_parameter(m, "operand", argument->type, function);
    function->body = one_by_one(s, function, term, ir_get(m, function->parameters.items[0]));
    if (is_shortcut)
        function->body = scaled_as_it_comes(m, function, term, function->body);
    if (is_shortcut && is_forecast(term))
        function->body = scaled_as_forecast(m, function, term, function->body);
    return function;
}

static void join(Joiner *j, IrNode *call) {
    Sema *s = j->s;
    Decimals *decimals = s->dialect_data->decimals;
    s->m->here = call->position;
    j->root = call;
    j->later = DOES_NOTHING;
    Term *term = term_of(j, call, 0);
    IrList arguments = {0};
    if (has_result(term))
        VEC_PUSH(s->arena, &arguments, call->operands[0]);
    Text spelling = {.arena = s->arena};
    list_arguments(s, term, &arguments, &spelling);
    Name key = names_of(&decimals->keys, text_string(&spelling));
    IrFunction *function = map_get(&decimals->helpers, key);
    if (!function) {
        function = new_function(s, term, &arguments, false);
        function->shortcut = new_function(s, term, &arguments, true);
        map_put(s->arena, &decimals->helpers, key, function);
    }
    *call = *ir_call(s->m, function, arguments.count, arguments.items);
}

void algolm_join_terms(Sema *s) {
    if (s->dialect_data->decimals->kinds.count == 0)
        return;
    Joiner j = {.s = s, .forecasts = scaled_forecasts(s)};
    size_t count = s->m->functions.count; // those of the terms are added meanwhile
    for (size_t i = 0; i < count; i++)
        IR_EACH_NODE(node, s->m->functions.items[i]->body)
            if (kind_in_line(&j, node) && kind_in_line(&j, node)->operation != DECIMAL_OF)
                join(&j, node);
}
