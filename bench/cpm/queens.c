/* Eight queens: C twin of queens.rml.alg. */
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

static unsigned char column[8], up[15], down[15];
static int solutions;

static void place(int r) {
    int c;
    for (c = 0; c <= 7; c++)
        if (column[c] && up[r + c] && down[r - c + 7]) {
            if (r == 7)
                solutions++;
            else {
                column[c] = 0;
                up[r + c] = 0;
                down[r - c + 7] = 0;
                place(r + 1);
                column[c] = 1;
                up[r + c] = 1;
                down[r - c + 7] = 1;
            }
        }
}

int main(void) {
    int i;
    for (i = 0; i <= 7; i++)
        column[i] = 1;
    for (i = 0; i <= 14; i++) {
        up[i] = 1;
        down[i] = 1;
    }
    solutions = 0;
    place(0);
    write_int(solutions);
    skip();
    return 0;
}
