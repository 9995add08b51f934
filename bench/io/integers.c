/* C twin of integers.alg. */
#include <stdio.h>

int main(void) {
    int n, k, check = 0;
    FILE *file = scanf("%d", &n) == 1 ? fopen("FILE_2", "w+") : NULL;
    if (!file)
        return 1;
    for (int i = 1; i <= n; i++)
        fprintf(file, "%d ", (i - n / 2) * 701);
    if (fseek(file, 0, SEEK_SET) == 0)
        while (fscanf(file, "%d", &k) == 1)
            check = k / 1000 - check;
    printf("%d \n", check);
    return fclose(file);
}
