// What kind of actual a formal has, where the program does not say.
#ifndef ALGOLC_IR_PASSES_NAMES_KINDS_H
#define ALGOLC_IR_PASSES_NAMES_KINDS_H

#include "ir/passes/passes.h"

// What an actual tells of its kind, and its formal would otherwise have to ask at run time.
typedef struct {
    bool has_tag;
    int tag;
    IrType elements; // of the array that it is; IR_VOID if it tells nothing of that
} Kind;

// Fills in `elements` and `kind_is_asked` of each variable.
void kinds_find(const IrModule *m);

// Gives the type of the elements for an IR_ARRAY_KIND, if that is known; else the node itself.
IrNode *kinds_fold(IrModule *m, IrNode *enquiry);

// What the value would tell a variable that held nothing else. The closures must have been traced.
Kind kind_told(const IrVariable *variable, const IrNode *value);
bool kind_is_news(Kind kind);
bool kind_equal(Kind a, Kind b);

// Notes that the variable holds nothing but values of that kind.
void kind_give(IrVariable *variable, Kind kind);

#endif
