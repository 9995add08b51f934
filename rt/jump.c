// A program defines this variable itself; the definition here serves procedures that are linked with none.
#include "runtime.h"

__attribute__((weak)) void *algol_jump;
