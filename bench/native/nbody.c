/* C twin of nbody.alg. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static int32_t seed;

/* Lehmer generator kept within 32 bits, yields 0 to m - 1. */
static int32_t draw(int32_t m) {
    int32_t hi = seed / 127773;
    seed = 16807 * (seed - hi * 127773) - 2836 * hi;
    if (seed < 0)
        seed += 2147483647;
    return seed % m;
}

static void show(int32_t v) {
    printf("%d \n", v);
}

static int32_t nearest(double x) {
    return (int32_t)floor(x + 0.5);
}

typedef struct {
    double x, y, z, vx, vy, vz, mass;
} body;

static void advance(int n, body *b, double dt) {
    for (int i = 0; i < n; i++) {
        double ax = 0.0, ay = 0.0, az = 0.0;
        for (int j = i + 1; j < n; j++) {
            double dx = b[j].x - b[i].x, dy = b[j].y - b[i].y, dz = b[j].z - b[i].z;
            double d = dx * dx + dy * dy + dz * dz + 0.05;
            double f = dt / (d * sqrt(d));
            double fi = f * b[i].mass, fj = f * b[j].mass;
            ax += dx * fj;
            ay += dy * fj;
            az += dz * fj;
            b[j].vx -= dx * fi;
            b[j].vy -= dy * fi;
            b[j].vz -= dz * fi;
        }
        b[i].vx += ax;
        b[i].vy += ay;
        b[i].vz += az;
    }
    for (int i = 0; i < n; i++) {
        b[i].x += dt * b[i].vx;
        b[i].y += dt * b[i].vy;
        b[i].z += dt * b[i].vz;
    }
}

static double energy(int n, const body *b) {
    double e = 0.0;
    for (int i = 0; i < n; i++) {
        e += 0.5 * b[i].mass * (b[i].vx * b[i].vx + b[i].vy * b[i].vy + b[i].vz * b[i].vz);
        for (int j = i + 1; j < n; j++) {
            double dx = b[j].x - b[i].x, dy = b[j].y - b[i].y, dz = b[j].z - b[i].z;
            e -= b[i].mass * b[j].mass / sqrt(dx * dx + dy * dy + dz * dz + 0.05);
        }
    }
    return e;
}

int main(void) {
    int32_t n, steps;
    if (scanf("%d %d %d", &n, &steps, &seed) != 3)
        return 1;
    body *b = malloc(n * sizeof *b);
    for (int i = 0; i < n; i++) {
        b[i].x = draw(2001) / 1000.0 - 1.0;
        b[i].y = draw(2001) / 1000.0 - 1.0;
        b[i].z = draw(2001) / 1000.0 - 1.0;
        b[i].vx = -0.5 * b[i].y;
        b[i].vy = 0.5 * b[i].x;
        b[i].vz = 0.0;
        b[i].mass = (0.5 + draw(1000) / 1000.0) / n;
    }
    show(nearest(1000000.0 * energy(n, b)));
    for (int i = 0; i < steps; i++)
        advance(n, b, 0.0001);
    show(nearest(1000000.0 * energy(n, b)));
    double spread = 0.0;
    for (int i = 0; i < n; i++)
        spread = spread + fabs(b[i].x) + fabs(b[i].y) + fabs(b[i].z);
    show(nearest(10000.0 * spread));
    free(b);
    return 0;
}
