/* Quicksort: C twin of quicksort.rml.alg. */
int putchar(int c);

static void write_int(int n) /* n >= 0; digits, then one blank */
{
    char digit[5];
    int k = 0;
    do {
        digit[k++] = '0' + n % 10;
        n /= 10;
    } while (n > 0);
    while (k > 0)
        putchar(digit[--k]);
    putchar(' ');
}

static void skip(void) {
    putchar('\r');
    putchar('\n');
}

static int data[2000];

static void sort(int *a, int lo, int hi) {
    int i = lo, j = hi, pivot = a[(lo + hi) / 2], t;
    do {
        while ((t = a[i]) < pivot)
            i++;
        while ((t = a[j]) > pivot)
            j--;
        if (i <= j) {
            a[j] = a[i];
            a[i] = t;
            i++;
            j--;
        }
    } while (i <= j);
    if (lo < j)
        sort(a, lo, j);
    if (i < hi)
        sort(a, i, hi);
}

int main(void) {
    int i, seed = 1, bad = 0;
    for (i = 0; i <= 1999; i++) {
        seed = (seed * 5 + 1237) & 4095;
        data[i] = seed;
    }
    sort(data, 0, 1999);
    for (i = 1; i <= 1999; i++)
        if (data[i - 1] > data[i])
            bad++;
    write_int(bad);
    for (i = 0; i <= 1999; i += 333)
        write_int(data[i]);
    skip();
    return 0;
}
