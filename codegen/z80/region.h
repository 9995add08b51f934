// Regions: the parts of a function that the generator can redo one at a time.
//
// A region is a tree of blocks, entered only at its root. It starts with the registers in a fixed state, which every
// edge that leads there has to bring about. So a change inside a region alters the cost of that region alone.
#ifndef ALGOLC_CODEGEN_Z80_REGION_H
#define ALGOLC_CODEGEN_Z80_REGION_H

#include "codegen/z80/generator.h"

typedef struct Region Region;
typedef VEC(Region *) Regions;

// The state in which an edge last came, which is one worth trying.
typedef struct {
    const Edge *edge;
    State state;
} Arrival;

struct Region {
    Block *root;
    VEC(Instruction *) instructions;
    Regions feeders; // those with an edge to it
    VEC(Arrival) arrivals;
    bool has_state; // the first edge to come gives it one
    State state;
    Piece *piece;

    // For search.c
    float cost, trial_cost;
    State state_before;
    uint32_t trial;
};

// Cuts long blocks, since the time that the search takes grows with the square of a region's size.
void region_split_blocks(Function *f);

// Divides a function, whose liveness must be known. Each region comes after one that leads to it.
Regions region_divide(Function *f);

// Generates a region, into its piece if it has one, and returns the cost.
float region_generate(Generator *g, Region *region);

#endif
