// Finds what a program can take the address of, before anything is given storage.
//
// A *locator* is a procedure whose body calls ioc(24). That gives the address of the last variable evaluated, so the
// variables in a locator's actuals are addressed. If one of them is a formal, so are the actuals given for that. The
// tree is walked until nothing more is found. Finding too much costs speed and room, and changes no result.
//
// From the address of a simple variable a program can reach all the others of its frame, unless the address is seen to
// be used on the spot, and for no more than that variable's slot:
//
//     peek(location(i)+2)        blmove(location(x),location(y),4)
#include "dialects/rml/lower.h"

#include <string.h>

typedef struct Level {
    const DeclList *declarations;
    bool are_formals;
    const struct Level *outer;
} Level;

typedef struct {
    Sema *s;
    RmlAddressed *found;
    const Level *level;
    Decl *procedure;
    Map locators;
    Map confined; // the set of calls whose result, if it is an address, is used for its own slot alone
    Map far_reaching; // the set of calls, declarations and frames whose addresses may lead further
    bool reaches_far; // from the variables that are now being marked
    Map keys; // of the procedures whose calls matter
    bool is_handed_on; // one of those is an actual parameter, and so may be behind any formal procedure
    bool has_grown;
} Search;

static void add(Search *search, Map *set, const void *member) {
    search->has_grown |= !map_get(set, member);
    map_put(search->s->arena, set, member, search);
}

static Name key_of(const Search *search, Name name) {
    size_t significant = (size_t)search->s->dialect->significant_characters;
    return significant == 0 ? name : names_intern(search->s->frontend->names, name, strnlen(name, significant));
}

// Visits each declaration that a name may mean: all that share its key, as far out as one that surely hides the rest.
static void each_meaning(Search *search, Expr *use, void (*visit)(Search *, const Level *, Decl *, Expr *)) {
    Name key = key_of(search, use->identifier.name);
    bool is_sure = false;
    for (const Level *level = search->level; level && !is_sure; level = level->outer) {
        VEC_EACH(decl, level->declarations) {
            if (*decl->identifier.name != *key || key_of(search, decl->identifier.name) != key)
                continue;
            visit(search, level, decl, use);
            is_sure |= decl->identifier.name == use->identifier.name && decl->identifier.order <= use->identifier.order;
        }
    }
}

static void mark_frame(Search *search, const Decl *variable) {
    const RmlSlot *slot = map_get(&search->found->slots, variable);
    if (map_get(&search->far_reaching, slot->frame))
        return;
    add(search, &search->far_reaching, slot->frame);
    VEC_PUSH(search->s->arena, &search->found->frames, slot->frame);
}

static void mark_declaration(Search *search, const Level *level, Decl *decl, Expr *use) {
    if (decl->kind != DECL_VARIABLE && decl->kind != DECL_ARRAY)
        return;
    add(search, &search->found->declarations, decl);
    add(search, &search->found->uses, use);
    bool has_storage = !level->are_formals || (decl->by_value && decl->kind == DECL_VARIABLE);
    const Stmt *program = search->s->program->body;
    search->found->any_is_local |= has_storage && !(program && level->declarations == &program->declarations);
    if (!search->reaches_far || decl->kind != DECL_VARIABLE)
        return;
    add(search, &search->far_reaching, decl);
    if (has_storage && !decl->own)
        mark_frame(search, decl);
}

// Subscripts are evaluated before their element, and so are never the last.
static void mark_variables(Search *search, Expr *expr) {
    if (expr->kind == EXPR_NAME || expr->kind == EXPR_SUBSCRIPTED)
        each_meaning(search, expr, mark_declaration);
    else
        VEC_EACH(operand, &expr->operands)
            mark_variables(search, operand);
}

static bool hands_address_back(const Search *search, const Decl *formal) {
    return map_get(&search->found->declarations, formal) && !formal->by_value;
}

static void mark_actuals(Search *search, const Level *level, Decl *procedure, Expr *call) {
    bool is_formal = level->are_formals && search->is_handed_on;
    bool is_locator = map_get(&search->locators, procedure);
    bool is_confined = map_get(&search->confined, call) && !map_get(&search->far_reaching, call);
    const DeclList *formals = &procedure->formals;
    VEC_EACH(actual, &call->operands) {
        bool is_asked_for = actual_index < formals->count && hands_address_back(search, formals->items[actual_index]);
        bool formal_reaches_far = is_asked_for && map_get(&search->far_reaching, formals->items[actual_index]);
        search->reaches_far = is_formal || (is_locator && !is_confined) || formal_reaches_far;
        if (is_formal || is_locator || is_asked_for)
            mark_variables(search, actual);
    }
}

int64_t rml_ioc_number_of(const Decl *procedure) {
    const Expr *call = procedure->body && procedure->body->kind == STMT_CALL ? procedure->body->expr : NULL;
    bool is_ioc = call && call->operands.count == 1 && strcmp(call->identifier.name, "ioc") == 0;
    return is_ioc && call->operands.items[0]->kind == EXPR_INTEGER ? call->operands.items[0]->integer : -1;
}

// How many bytes a call touches from the address that is one of its actuals; -1 if that is not known.
static int64_t bytes_touched(const Decl *procedure, const Expr *call, size_t index) {
    int64_t number = rml_ioc_number_of(procedure);
    if (number == RML_IOC_PEEK || number == RML_IOC_POKE)
        return index == 0 ? 1 : -1;
    size_t count_index = number == RML_IOC_BLMOVE ? 2 : 1;
    if ((number != RML_IOC_BLMOVE && number != RML_IOC_CLARR) || index >= count_index ||
        count_index >= call->operands.count)
        return -1;
    const Expr *count = call->operands.items[count_index];
    return count->kind == EXPR_INTEGER ? count->integer : -1;
}

// Sorts the actuals of the form f(...) or f(...) + n. Where the call may mean several procedures, one can be of both
// sorts.
static void confine_actuals(Search *search, const Level *level, Decl *procedure, Expr *call) {
    (void)level;
    VEC_EACH(actual, &call->operands) {
        Expr *const *terms = actual->operands.items;
        bool has_offset = actual->kind == EXPR_BINARY && actual->symbol == TOKEN_PLUS && terms[1]->kind == EXPR_INTEGER;
        const Expr *address = has_offset ? terms[0] : actual;
        int64_t room = RML_SLOT_SIZE - (has_offset ? terms[1]->integer : 0);
        int64_t bytes = bytes_touched(procedure, call, actual_index);
        if (address->kind == EXPR_CALL)
            add(search, bytes >= 0 && bytes <= room ? &search->confined : &search->far_reaching, address);
    }
}

// A computed number may be 24, if the procedure has the shape of `location`.
static bool may_ask_for_location(const Search *search, const Expr *call) {
    if (!search->procedure || call->operands.count != 1 || strcmp(call->identifier.name, "ioc") != 0)
        return false;
    const Expr *number = call->operands.items[0];
    if (number->kind == EXPR_INTEGER)
        return number->integer == RML_IOC_LOCATION;
    return search->procedure->type == TYPE_INTEGER && search->procedure->formals.count == 1;
}

// True if a name may be that of a procedure whose calls matter.
static bool may_matter(const Search *search, const Expr *named) {
    return search->keys.count > 0 && map_get(&search->keys, key_of(search, named->identifier.name));
}

static bool may_have_address_as_actual(const Search *search, const Expr *call) {
    VEC_EACH(actual, &call->operands) {
        const Expr *first = actual->kind == EXPR_BINARY ? actual->operands.items[0] : actual;
        if (first->kind == EXPR_CALL && may_matter(search, first))
            return true;
    }
    return false;
}

static void visit_expression(Search *search, Expr *expr) {
    if (!expr)
        return;
    if (expr->kind == EXPR_CALL && may_ask_for_location(search, expr))
        add(search, &search->locators, search->procedure);
    if (expr->kind == EXPR_CALL && may_have_address_as_actual(search, expr))
        each_meaning(search, expr, confine_actuals);
    if (expr->kind == EXPR_CALL && (search->is_handed_on || may_matter(search, expr)))
        each_meaning(search, expr, mark_actuals);
    VEC_EACH(operand, &expr->operands) {
        bool may_be_procedure = operand->kind == EXPR_NAME && expr->kind != EXPR_ASSIGNMENT;
        if (may_be_procedure && !search->is_handed_on && may_matter(search, operand))
            search->is_handed_on = search->has_grown = true;
        visit_expression(search, operand);
    }
}

static void visit_statement(Search *search, Stmt *stmt);

static void visit_procedure(Search *search, Decl *procedure) {
    Search outer = *search;
    Level level = {&procedure->formals, true, search->level};
    search->level = &level;
    search->procedure = procedure;
    visit_statement(search, procedure->body);
    search->level = outer.level;
    search->procedure = outer.procedure;
    bool matters = map_get(&search->locators, procedure);
    VEC_EACH(formal, &procedure->formals)
        matters |= hands_address_back(search, formal);
    if (matters)
        add(search, &search->keys, key_of(search, procedure->identifier.name));
}

static void visit_declarations(Search *search, const DeclList *list) {
    VEC_EACH(decl, list) {
        if (decl->bounds)
            VEC_EACH(bound, decl->bounds)
                visit_expression(search, bound);
        VEC_EACH(value, &decl->values)
            visit_expression(search, value);
        if (decl->body)
            visit_procedure(search, decl);
    }
}

static void visit_statement(Search *search, Stmt *stmt) {
    Level level = {&stmt->declarations, false, search->level};
    if (stmt->declarations.count > 0)
        search->level = &level;
    visit_declarations(search, &stmt->declarations);
    visit_expression(search, stmt->expr);
    VEC_EACH(element, &stmt->elements) {
        visit_expression(search, element.first);
        visit_expression(search, element.step);
        visit_expression(search, element.limit);
        visit_expression(search, element.condition);
    }
    VEC_EACH(inner, &stmt->statements)
        visit_statement(search, inner);
    search->level = level.outer;
}

void rml_find_addressed(Sema *s, RmlAddressed *addressed) {
    addressed->slots = rml_number_slots(s->arena, s->program);
    Level outermost = {&s->program->procedures, false, NULL};
    Search search = {.s = s, .found = addressed, .level = &outermost};
    do {
        search.has_grown = false;
        visit_declarations(&search, &s->program->procedures);
        if (s->program->body)
            visit_statement(&search, s->program->body);
    } while (search.has_grown);
}
