/* Digits of e: C twin of spigot.rml.alg. */
int putchar(int c);

static void skip(void) {
    putchar('\r');
    putchar('\n');
}

static int a[106];

int main(void) {
    int digit, i, x, carry;
    for (i = 2; i <= 105; i++)
        a[i] = 1;
    putchar('2');
    putchar('.');
    for (digit = 1; digit <= 150; digit++) {
        carry = 0;
        for (i = 105; i >= 2; i--) {
            x = a[i] * 10 + carry;
            a[i] = x % i;
            carry = x / i;
        }
        putchar('0' + carry);
        if (digit % 50 == 0)
            skip();
    }
    return 0;
}
