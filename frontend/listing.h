// The listing that --listing prints.
#ifndef ALGOLC_FRONTEND_LISTING_H
#define ALGOLC_FRONTEND_LISTING_H

#include "frontend/frontend.h"

// Adds the source files with their lines numbered, and a mark under each error reported so far.
void listing_print(Text *out, const Frontend *frontend);

#endif
