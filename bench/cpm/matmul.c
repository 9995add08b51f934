/* Real matrix product: C twin of matmul.rml.alg. */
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

static float a[20][20], b[20][20], c[20][20];

int main(void) {
    int i, j, k;
    float s;
    for (i = 0; i <= 19; i++)
        for (j = 0; j <= 19; j++) {
            a[i][j] = 1.0f / (i + j + 1);
            b[i][j] = (i + 2 * j + 1) / 7.0f;
        }
    for (i = 0; i <= 19; i++)
        for (j = 0; j <= 19; j++) {
            s = 0;
            for (k = 0; k <= 19; k++)
                s += a[i][k] * b[k][j];
            c[i][j] = s;
        }
    for (i = 0; i <= 19; i++) {
        s = 0;
        for (j = 0; j <= 19; j++)
            s += c[i][j];
        write_int((int)(s * 5));
    }
    skip();
    return 0;
}
