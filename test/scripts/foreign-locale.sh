# A C program that sets a locale with a decimal comma changes nothing that ALGOL procedures read, print or report.
source "$(dirname "$0")/../support/script.sh"
need localedef
localedef -i de_DE -f ISO-8859-1 ./de_DE || {
    echo "skipped: the sources of locales are not installed"
    exit 77
}

cat >unit.alg <<'ALGOL'
procedure show(x); value x; real x;
begin outreal(1, x); outreal(1, x * 1.0e20) end;

real procedure get;
begin real x; inreal(0, x); get := x end;

real procedure root(x); value x; real x;
root := sqrt(x);
ALGOL
cat >main.c <<'C'
#include <locale.h>
#include <stdio.h>
void show(double x);
double get(void);
double root(double x);
_Noreturn void algol_fault(const char *number, const char *format, ...);
int main(int argc, char **argv) {
    setlocale(LC_ALL, "de_DE");
    show(1.5);
    show(get());
    printf("%g", 0.5);
    if (argc > 1)
        algol_fault(NULL, "%g, as the runtime's own messages have it", 3.5);
    root(-2.5);
}
C
"$ALGOLC" unit.alg main.c -o main
echo 2.5e3 >input
expect_status 3 env LOCPATH=. ./main <input
# The comma shows that the locale is in force, and that C has it back.
expect_equal "$(cat stdout)" "1.5 1.5e+20 2500 2.5e+23 0,5"
expect_in stderr "-2.5"
expect_status 3 env LOCPATH=. ./main message <input
expect_in stderr "3.5, as"
