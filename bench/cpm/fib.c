/* Fibonacci numbers: C twin of fib.rml.alg. */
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

static int fib(int n) {
    return n < 2 ? n : fib(n - 1) + fib(n - 2);
}

int main(void) {
    int i;
    for (i = 18; i <= 21; i++)
        write_int(fib(i));
    skip();
    return 0;
}
