// Quotients of integers that are made whole again.
#ifndef ALGOLC_SEMA_QUOTIENT_H
#define ALGOLC_SEMA_QUOTIENT_H

#include "sema/lower.h"

// Remembers the operands of an operation that has been lowered to `result`, if it is i / j or i / j + 0.5.
void sema_note_quotient(Sema *s, TokenKind symbol, Value left, Value right, const IrNode *result);

// What a call of the library's entier gives for a real.
IrNode *sema_call_entier(Sema *s, IrFunction *entier, IrNode *real);

// What `round`, which follows the dialect's rule, gives for a real.
typedef IrNode *Rounder(Sema *s, IrNode *real);
IrNode *sema_round_quotient(Sema *s, IrNode *real, Rounder *round);

#endif
