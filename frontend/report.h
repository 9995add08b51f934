// The table that --report prints: where a program's procedures, labels and ends stand in its source.
#ifndef ALGOLC_FRONTEND_REPORT_H
#define ALGOLC_FRONTEND_REPORT_H

#include "frontend/frontend.h"

// Adds the dialect's own table if it has one, and otherwise the standard one. The program must be free of errors.
void report_print(Text *out, const Frontend *frontend, const Dialect *dialect, const Program *program);

#endif
