// Calls the ALGOL library numerics.alg, which says how to build both.
#include <stdio.h>

#include "numerics.h"

static double cube(double x) {
    return x * x * x;
}

int main(void) {
    printf("%g\n", simpson(cube, 0, 2, 10));

    double values[] = {3, -1, 4, 1.5};
    double least = 0;
    double most = 0;
    extremes(values, 4, &least, &most);
    printf("%g %g\n", least, most);

    // A matrix needs its bounds.
    ALGOL_ARRAY(2) matrix = {values, ALGOL_DOUBLE, 2, 4, {{1, 2}, {1, 2}}};
    printf("%g\n", trace_bounds(&matrix, 2));
    return 0;
}
