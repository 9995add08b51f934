source "$(dirname "$0")/../support/script.sh"
source "$ROOT/test/support/convert-cases.sh"

# The telecode is also that of the program's printer and reader: the 920's has another ten, and no '@' as a quote.
adapt_case() {
    [ "$1" = 920 ] || return 0
    [ ! -f case.out ] || sed -i 's/?/º/g' case.out
    [ ! -f case.in ] || sed -i 's/@/`/g' case.in
}
convert_cases elliott
