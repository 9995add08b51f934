source "$(dirname "$0")/../support/script.sh"
source "$ROOT/test/support/convert-cases.sh"
convert_cases hp
