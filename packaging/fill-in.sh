#!/bin/bash
# Copies a template, putting what `algolc --help` says in place of each line that is only a @NAME@.
#
#     fill-in.sh ALGOLC TEMPLATE OUTPUT
set -euo pipefail
help=$("$1" --help)
version=$("$1" --version)

# roff TEXT: sets `roff` to the text with its backslashes and hyphens escaped.
roff() {
    roff=${1//\\/\\e}
    roff=${roff//-/\\-}
}

declare -A parts
read -r _ version _ <<<"$version"
parts[TITLE]=".TH ALGOLC 1 \"\" \"algolc $version\" \"User Commands\""$'\n'
section=
while IFS= read -r line; do
    if [[ $line =~ ^([A-Z][^:]*):$ ]]; then
        section=${BASH_REMATCH[1]}
        heading=".SS $section"$'\n'
    elif [[ $line =~ ^\ \ (-[-A-Za-z]*)(=[^ ]+|\[[^ ]+|\ [^ ]+)?\ +(.*)$ ]]; then
        name=${BASH_REMATCH[1]} value=${BASH_REMATCH[2]} text=${BASH_REMATCH[3]}
        roff "$name" && parts[OPTIONS]+="$heading.TP"$'\n'"\\fB$roff\\fI"
        roff "$value" && parts[OPTIONS]+="$roff\\fR"$'\n'
        roff "$text" && parts[OPTIONS]+="\\&$roff"$'\n'
        heading=
        parts[SPELLINGS]+="        '$name$value'"$'\n'
    elif [[ $line =~ ^\ \ ([a-z][^ ]*)\ +(.*)$ ]]; then
        name=${BASH_REMATCH[1]} text=${BASH_REMATCH[2]}
        roff "$name" && parts[${section^^}]+=".TP"$'\n'".B $roff"$'\n'
        roff "$text" && parts[${section^^}]+="\\&$roff"$'\n'
        [ "$section" != Dialects ] || parts[DIALECT_NAMES]+="        $name"$'\n'
        [ "$section" != Representations ] || parts[REPRESENTATION_NAMES]+="        $text"$'\n'
    fi
done <<<"$help"

text=
while IFS= read -r line; do
    if [[ $line =~ ^@([A-Z_]+)@$ ]]; then
        text+=${parts[${BASH_REMATCH[1]}]}
    else
        text+=$line$'\n'
    fi
done <"$2"
printf '%s' "$text" >"$3"
