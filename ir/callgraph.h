// What may run while a function is active.
//
// The vertices are functions and the variables that hold pointers. An edge from a function leads to what it calls,
// directly or as the value of a variable; an edge from a variable leads to the entries of the closures, and to the
// variables, that are stored in it. So everything that a call can run is reachable from the callee.
#ifndef ALGOLC_IR_CALLGRAPH_H
#define ALGOLC_IR_CALLGRAPH_H

#include "ir/ir.h"

typedef VEC(uint32_t) IrVertexList;

typedef struct {
    IrFunction *function; // NULL for the vertex of a variable
    IrVertexList edges;
    uint32_t component; // from 1
    uint32_t order, low; // for finding the components
} IrVertex;

// Vertices that can all reach each other.
typedef struct {
    IrVertexList members;
    bool has_cycle;
} IrComponent;

typedef struct {
    Arena *arena;
    IrVertex *vertices; // by id
    uint32_t unknown; // the vertex for closures that have passed through memory or through a call of a closure
    VEC(IrComponent) components; // each after all that it can reach
} IrCallGraph;

// Builds the graph of the module's functions, in `arena`.
IrCallGraph ir_call_graph(Arena *arena, const IrModule *m);

// Adds to `list` the vertices from which the pointer that a node gives may come.
void ir_pointer_sources(const IrCallGraph *graph, const IrNode *node, IrVertexList *list);

#endif
