// The facilities for testing a program (Randell and Russell 1.4.2.2), which every dialect has.
//
// They add calls of the runtime (rt/testing.h) while the program is lowered, before any optimiser, so what they show
// does not depend on the level. Each function does nothing unless an option asks for it, and nothing in a library.
#ifndef ALGOLC_SEMA_TESTING_H
#define ALGOLC_SEMA_TESTING_H

#include "sema/lower.h"

// trace.c

// True if the user wrote what is being lowered.
bool sema_is_users_text(const Sema *s);

// "FILE:LINE" for a position.
const char *sema_place_text(const Sema *s, Position position);

// How rt/testing.h names the kind of a value of this type, or 0 if it cannot show one.
char sema_shown_kind(const Sema *s, Type type);

// Notes that control passes a label or enters a procedure.
void sema_trace_passing(Sema *s, const Symbol *symbol, IrList *steps);

// post_mortem.c

void sema_begin_post_mortem(Sema *s, IrList *steps); // at the start of the program
void sema_finish_post_mortem(Sema *s); // when all has been lowered

// Call these when the variables of the current scope are ready, and before it is closed. The scope is a block that
// starts at `start`, or holds the formals of the current procedure.
void sema_watch_scope(Sema *s, Position start, IrList *steps);
void sema_unwatch_scope(Sema *s, IrList *steps);

void sema_watch_label(Sema *s, const Symbol *label, IrList *steps);
void sema_watch_actual(Sema *s, IrFunction *entry);

// omit.c

// True if --omit-tests is given, and the name begins with TEST.
bool sema_is_omitted(const Sema *s, Identifier identifier);

// True if a procedure statement is to be dropped. The procedure need not be declared.
bool sema_omits_statement(Sema *s, Expr *call);

// True if an expression calls a procedure that has been deleted; and what stands in for that call.
bool sema_names_omitted(Sema *s, Expr *expr);
Value sema_omitted_value(Sema *s, Expr *call);

#endif
