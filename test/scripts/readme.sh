# The commands that the README shows all work. They run in a copy of the checkout's examples, with the compiler under
# test; `make` is only asked what it would do, since this test is itself part of `make test`.
source "$(dirname "$0")/../support/script.sh"
need make

for entry in "$ROOT"/*; do
    case ${entry##*/} in
    examples) cp -r "$entry" . ;;
    build*) ;;
    *) ln -s "$entry" . ;;
    esac
done
mkdir build
ln -s "$(dirname "$ALGOLC")"/algolc* build

# A command is an indented line, or a line of a fenced block, that begins with make or algolc.
awk '/^```/ { fenced = !fenced; next }
     fenced || /^    / { sub(/^ *(\$ )?/, ""); if ($1 ~ /^(make|(\.\/)?(build\/)?algolc)$/) print }' "$ROOT/README.md" >commands
expect_in commands "make run"
expect_in commands "make test"
expect_in commands "algolc run"

while IFS= read -r command; do
    if [[ $command == make* ]]; then
        expect_status 0 env -u MAKEFLAGS bash -c "make --dry-run ${command#make}"
        # What it would do with the compiler, once that is built, is done.
        command=$(grep '^build/algolc ' stdout) || continue
    fi
    expect_status 0 env PATH="$PWD/build:$PATH" bash -o pipefail -c "$command" </dev/null
    [ -s stdout ] || [[ $command == *" -o "* || $command == *" check "* ]] || fail "'$command' prints nothing"
done <commands

# Its links lead somewhere.
grep -o '](\([^):#]*\)[)#]' "$ROOT/README.md" | sed 's/^](//; s/.$//' | sort -u >links
while read -r link; do
    [ -e "$ROOT/$link" ] || fail "the README links to $link, which is not there"
done <links
