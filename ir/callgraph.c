// Builds the call graph, and finds its strongly connected components by Tarjan's algorithm.
#include "ir/callgraph.h"
#include "ir/walk.h"

static uint32_t vertex_of(const IrCallGraph *graph, const IrVariable *variable) {
    return variable->address_taken ? graph->unknown : variable->id;
}

void ir_pointer_sources(const IrCallGraph *graph, const IrNode *node, IrVertexList *list) {
    if (node->type != IR_POINTER)
        return;
    switch (node->op) {
    case IR_CLOSURE:
        for (int i = 0; i < IR_CLOSURE_ENTRIES; i++)
            if (node->closure->entries[i])
                VEC_PUSH(graph->arena, list, node->closure->entries[i]->id);
        break;
    case IR_GET: VEC_PUSH(graph->arena, list, vertex_of(graph, node->variable)); break;
    case IR_IF:
    case IR_SWITCH:
        IR_EACH_ARM(arm, node)
            ir_pointer_sources(graph, arm, list);
        break;
    case IR_SEQUENCE:
    case IR_BLOCK: ir_pointer_sources(graph, node->operands[node->count - 1], list); break;
    case IR_CALL:
    case IR_CALL_CLOSURE:
    case IR_LOAD:
    case IR_REINTERPRET:
    case IR_ELEMENT: VEC_PUSH(graph->arena, list, graph->unknown); break;
    default: break;
    }
}

static void flow(IrCallGraph *graph, uint32_t target, const IrNode *value) {
    ir_pointer_sources(graph, value, &graph->vertices[target].edges);
}

// Follows one operand, which may be a closure, to where the node sends it.
static void add_flows(IrCallGraph *graph, const IrFunction *function, const IrNode *node, uint32_t index) {
    const IrNode *operand = node->operands[index];
    switch (node->op) {
    case IR_SET: flow(graph, vertex_of(graph, node->variable), operand); break;
    case IR_CALL_CLOSURE: flow(graph, index == 0 ? function->id : graph->unknown, operand); break;
    case IR_STORE:
    case IR_SET_ELEMENT: flow(graph, graph->unknown, operand); break;
    case IR_CALL:
        if (node->function->body) {
            flow(graph, vertex_of(graph, node->function->parameters.items[index]), operand);
        } else { // a foreign function may call any closure that it is given, or keep it
            flow(graph, function->id, operand);
            flow(graph, graph->unknown, operand);
        }
        break;
    default: break;
    }
}

static void add_edges(IrCallGraph *graph, const IrFunction *function, const IrNode *node) {
    IR_EACH_OPERAND(operand, node) {
        add_edges(graph, function, operand);
        add_flows(graph, function, node, operand_index);
    }
    if (node->op == IR_CALL)
        VEC_PUSH(graph->arena, &graph->vertices[function->id].edges, node->function->id);
}

typedef struct {
    IrCallGraph *graph;
    IrVertexList stack;
    uint32_t visited;
} Search;

static void visit(Search *search, uint32_t id) {
    IrCallGraph *graph = search->graph;
    IrVertex *vertex = &graph->vertices[id];
    vertex->order = vertex->low = ++search->visited;
    VEC_PUSH(graph->arena, &search->stack, id);
    IrComponent component = {0};
    VEC_EACH(next_id, &vertex->edges) {
        const IrVertex *next = &graph->vertices[next_id];
        if (next->order == 0)
            visit(search, next_id);
        if (next->component == 0 && next->low < vertex->low)
            vertex->low = next->low;
        component.has_cycle |= next_id == id;
    }
    if (vertex->low != vertex->order)
        return;
    while (vertex->component == 0) {
        uint32_t member = search->stack.items[--search->stack.count];
        graph->vertices[member].component = (uint32_t)graph->components.count + 1;
        VEC_PUSH(graph->arena, &component.members, member);
    }
    component.has_cycle |= component.members.count > 1;
    VEC_PUSH(graph->arena, &graph->components, component);
}

IrCallGraph ir_call_graph(Arena *arena, const IrModule *m) {
    IrCallGraph graph = {.arena = arena, .vertices = NEW_ARRAY(arena, IrVertex, m->next_id + 1), .unknown = m->next_id};
    VEC_EACH(function, &m->functions) {
        graph.vertices[function->id].function = function;
        if (function->calls_back)
            VEC_PUSH(arena, &graph.vertices[function->id].edges, graph.unknown);
        if (!function->body)
            continue;
        add_edges(&graph, function, function->body);
        flow(&graph, graph.unknown, function->body);
        VEC_EACH(parameter, &function->parameters)
            if (parameter->type == IR_POINTER && (function->is_entry || function->symbol))
                VEC_PUSH(arena, &graph.vertices[parameter->id].edges, graph.unknown);
    }
    Search search = {.graph = &graph};
    for (uint32_t id = 0; id <= graph.unknown; id++)
        if (graph.vertices[id].order == 0 && (graph.vertices[id].function || graph.vertices[id].edges.count > 0))
            visit(&search, id);
    return graph;
}
