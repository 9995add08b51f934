/* Sieve of Eratosthenes: C twin of sieve.rml.alg. */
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

static unsigned char prime[8001];

int main(void) {
    int pass, i, k, count;
    for (pass = 1; pass <= 3; pass++) {
        count = 0;
        for (i = 2; i <= 8000; i++)
            prime[i] = 1;
        for (i = 2; i <= 8000; i++)
            if (prime[i] != 0) {
                count++;
                for (k = i + i; k <= 8000; k += i)
                    prime[k] = 0;
            }
        write_int(count);
    }
    skip();
    return 0;
}
