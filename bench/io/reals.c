/* C twin of reals.alg. */
#include <stdio.h>

int main(void) {
    int n;
    double x, total = 0;
    FILE *file = scanf("%d", &n) == 1 ? fopen("FILE_2", "w+") : NULL;
    if (!file)
        return 1;
    for (int i = 1, third = n / 3; i <= n; i++)
        fprintf(file, "%.12g ", (third - i) / 7919.0);
    if (fseek(file, 0, SEEK_SET) == 0)
        while (fscanf(file, "%lf", &x) == 1)
            total += x;
    printf("%.12g \n", total);
    return fclose(file);
}
