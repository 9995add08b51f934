#!/bin/bash
# Installs the packages that are missing, saying so first; where there is no apt-get, names them.
#
#     setup.sh GROUP...      a group's packages are listed in packages/GROUP.txt and packages/GROUP-*.txt
set -euo pipefail
shopt -s nullglob
lists=$(dirname "$0")/packages

missing=()
for group; do
    for list in "$lists/$group.txt" "$lists/$group"-*.txt; do
        while read -r package sign; do
            case $package in '' | '#'*) continue ;; esac
            [ -e "$sign" ] || command -v "$sign" >/dev/null || missing+=("$package")
        done <"$list"
    done
done
[ ${#missing[@]} -gt 0 ] || exit 0

if ! command -v apt-get >/dev/null; then
    echo "algolc needs what Debian calls: ${missing[*]}" >&2
    echo "Going on, in case they are installed under other names." >&2
    exit 0
fi
as_root=()
[ "$(id -u)" = 0 ] || as_root=(sudo)
echo "Installing missing packages: ${missing[*]}" >&2
"${as_root[@]}" apt-get update -qq >&2
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
