// Finds the type of the elements of the arrays that unspecified formals stand for.
//
//     procedure clear(v); v[1] := 0;        v[1] := 0 asks whether v is of reals, integers, Booleans or bytes.
//     real array a, b[1:9];                 Only arrays of reals flow into v, so one of the four stores is left.
//     clear(a); clear(b)
//
// The types flow forwards, through variables and the closures of arrays. The question flows backwards, and marks the
// formals for whose sake specialise.c copies a procedure if its calls differ; so does a question about a closure's tag.
// What comes from memory, from foreign code or through a call of a closure may be of any kind. An array never changes
// its type, so the order in which things happen does not matter.
#include "ir/passes/names/kinds.h"

#include "ir/passes/names/names.h"

// No array has these for its elements.
#define NO_ARRAY_YET IR_VOID
#define ANY_ELEMENTS IR_DESCRIPTOR

typedef struct {
    IrVariableList sources, holders;
    IrType elements;
} Vertex;

typedef struct {
    Arena arena;
    Vertex *vertices; // by id
    IrVariableList met, asked;
} Flow;

// What the closure of an array gives, without doing anything else; or NULL.
static const IrNode *array_of_closure(const IrClosure *closure) {
    const IrFunction *entry = closure->entries[IR_ENTRY_EVALUATE];
    if (!entry || entry->parameters.count > 0 || entry->result != IR_POINTER)
        return NULL;
    return entry->body->op == IR_GET || ir_declared_array(entry->body) ? entry->body : NULL;
}

// The node further in that gives the same array or closure, or a copy of it.
static const IrNode *origin_of(const IrNode *node) {
    if (ir_op_has(node->op, OP_GIVES_LAST))
        return origin_of(node->operands[node->count - 1]);
    return node->op == IR_ARRAY_COPY || groups_is_evaluation(node) ? origin_of(node->operands[0]) : node;
}

static const IrNode *array_origin_of(const IrNode *node) {
    node = origin_of(node);
    const IrNode *inside = node->op == IR_CLOSURE ? array_of_closure(node->closure) : NULL;
    return inside ? inside : node;
}

static IrType elements_of(const IrNode *node) {
    node = array_origin_of(node);
    if (node->op == IR_GET)
        return node->variable->elements;
    if (node->op == IR_ARRAY_LIKE)
        return (IrType)node->array.element;
    return ir_declared_array(node) ? node->variable->shape->element : IR_VOID;
}

static void add_elements(Flow *f, const IrVariable *variable, IrType elements) {
    Vertex *vertex = &f->vertices[variable->id];
    if (elements == NO_ARRAY_YET || elements == vertex->elements || vertex->elements == ANY_ELEMENTS)
        return;
    vertex->elements = vertex->elements == NO_ARRAY_YET ? elements : ANY_ELEMENTS;
    VEC_EACH(holder, &vertex->holders)
        add_elements(f, holder, vertex->elements);
}

static void flow_into(Flow *f, IrVariable *holder, const IrNode *value) {
    if (value->type != IR_POINTER)
        return;
    value = array_origin_of(value);
    if (ir_op_has(value->op, OP_CHOOSES)) {
        IR_EACH_ARM(arm, value)
            flow_into(f, holder, arm);
    } else if (value->op == IR_GET) {
        VEC_PUSH(&f->arena, &f->vertices[holder->id].sources, value->variable);
        VEC_PUSH(&f->arena, &f->vertices[value->variable->id].holders, holder);
        add_elements(f, holder, f->vertices[value->variable->id].elements);
    } else if (value->op != IR_FAULT) {
        IrType elements = elements_of(value);
        add_elements(f, holder, elements == IR_VOID ? ANY_ELEMENTS : elements);
    }
}

static void survey(Flow *f, const IrNode *body) {
    IR_EACH_NODE(node, body) {
        if (node->op == IR_SET) {
            flow_into(f, node->variable, node->operands[0]);
        } else if (node->op == IR_CALL && node->function->body) {
            IR_EACH_OPERAND(argument, node)
                flow_into(f, node->function->parameters.items[argument_index], argument);
        } else if (node->op == IR_ARRAY_KIND || node->op == IR_CLOSURE_TAG) {
            const IrNode *asked = array_origin_of(node->operands[0]);
            if (asked->op == IR_GET)
                VEC_PUSH(&f->arena, &f->asked, asked->variable);
        }
    }
}

static void meet(Flow *f, const IrVariableList *variables) {
    VEC_EACH(variable, variables) {
        if (variable->type != IR_POINTER)
            continue;
        VEC_PUSH(&f->arena, &f->met, variable);
        variable->kind_is_asked = false;
        bool has_unknown_callers = variable->is_parameter && (variable->owner->is_entry || variable->owner->symbol);
        if (has_unknown_callers || variable->address_taken)
            add_elements(f, variable, ANY_ELEMENTS);
    }
}

void kinds_find(const IrModule *m) {
    Flow f = {.arena = {.on_exhaustion = m->arena->on_exhaustion}};
    f.vertices = NEW_ARRAY(&f.arena, Vertex, m->next_id);
    meet(&f, &m->statics);
    VEC_EACH(function, &m->functions) {
        meet(&f, &function->variables);
        if (function->body)
            survey(&f, function->body);
    }
    VEC_EACH(variable, &f.met) {
        IrType elements = f.vertices[variable->id].elements;
        variable->elements = elements == ANY_ELEMENTS ? IR_VOID : elements;
    }
    VEC_EACH(variable, &f.asked) {
        if (variable->kind_is_asked)
            continue;
        variable->kind_is_asked = true;
        VEC_EACH(source, &f.vertices[variable->id].sources)
            VEC_PUSH(&f.arena, &f.asked, source);
    }
    arena_release(&f.arena);
}

// A closure whose elements are known is that of an array, and evaluating it does nothing.
IrNode *kinds_fold(IrModule *m, IrNode *enquiry) {
    IrNode *array = enquiry->operands[0];
    IrType elements = elements_of(array);
    if (elements == IR_VOID)
        return enquiry;
    m->here = enquiry->position;
    IrNode *known = ir_integer(m, enquiry->type, elements);
    IrNode *holder = groups_is_evaluation(array) ? array->operands[0] : array;
    return ir_may_be_dropped(holder) ? known : enquiry;
}

Kind kind_told(const IrVariable *variable, const IrNode *value) {
    Kind kind = {0};
    if (!variable->kind_is_asked || variable->address_taken)
        return kind;
    if (variable->elements == IR_VOID)
        kind.elements = elements_of(value);
    while (value->op == IR_SEQUENCE)
        value = value->operands[value->count - 1];
    bool is_traced = value->op == IR_GET && value->variable->holds.has_one_tag;
    kind.has_tag = !variable->holds.has_one_tag && (value->op == IR_CLOSURE || is_traced);
    if (kind.has_tag)
        kind.tag = is_traced ? value->variable->holds.tag : value->closure->tag;
    return kind;
}

bool kind_is_news(Kind kind) {
    return kind.has_tag || kind.elements != IR_VOID;
}

bool kind_equal(Kind a, Kind b) {
    return a.has_tag == b.has_tag && a.tag == b.tag && a.elements == b.elements;
}

void kind_give(IrVariable *variable, Kind kind) {
    if (kind.has_tag) {
        variable->holds.has_one_tag = true;
        variable->holds.tag = kind.tag;
    }
    if (kind.elements != IR_VOID)
        variable->elements = kind.elements;
}
