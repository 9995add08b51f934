#!/bin/bash
# Checks that the folders depend on each other in one direction only, going by their #include lines.
#
#     check-layers.sh [CHECKOUT]
set -euo pipefail
cd "${1:-$(dirname "$0")/..}"

# may_include FILE HEADER: both as paths from the top of the checkout; LLVM's headers begin with "llvm".
may_include() {
    local file=$1 header=$2 own=${1#*/}
    own=${own%%/*}
    case $file:$header in
    base/*:base/*) ;;
    frontend/*:base/* | frontend/*:frontend/*) ;;
    ir/*:base/* | ir/*:ir/*) ;;
    sema/*:base/* | sema/*:frontend/* | sema/*:ir/* | sema/*:sema/*) ;;
    dialects/*:base/* | dialects/*:frontend/* | dialects/*:ir/* | dialects/*:sema/extension.h) ;;
    dialects/*:dialects/dialects.h | dialects/*:dialects/plot_name.h | dialects/*:dialect_folders.h) ;;
    # A dialect may use its own runtime's headers. NAME_VARIANT builds on NAME.
    dialects/*/*:"dialects/$own"/* | dialects/*/*:"dialects/${own%_*}"/* | dialects/*/*:"rt/$own"/*) ;;
    codegen/*:base/* | codegen/*:ir/* | codegen/*:codegen/llvm/* | codegen/*:llvm*) ;;
    codegen/z80/*:codegen/z80/*) ;;
    driver/*:rt/* | driver/*:tools/*) return 1 ;;
    driver/*) ;;
    # In the runtime, portable code does not reach into a platform's folder, nor one platform into the other's.
    # quick.h is a part of the platform layer that has to be in line.
    rt/quick.h:rt/posix/stream.h) ;;
    rt/*:rt/*posix/*) [[ $file = */posix/* ]] && is_shared_or_own "$header" "$own" ;;
    rt/*:rt/*cpm/*) [[ $file = */cpm/* ]] && is_shared_or_own "$header" "$own" ;;
    rt/*:rt/*) is_shared_or_own "$header" "$own" ;;
    tools/*:"tools/$own"/*) ;;
    tools/*:rt/*) is_shared_or_own "$header" "" ;;
    tools/*:base/* | tools/*:frontend/* | tools/*:ir/* | tools/*:sema/* | tools/*:dialects/*) ;;
    *) return 1 ;;
    esac
}

# is_shared_or_own HEADER FOLDER: the header of the runtime is no dialect's, or that folder's.
is_shared_or_own() {
    local folder=${1#*/}
    folder=${folder%%/*}
    [[ ! -d dialects/$folder || $folder = "$2" ]]
}

# resolve FILE NAME: sets `header`, looking as the compiler does: beside the file, from the top, and in rt/.
resolve() {
    for header in "${1%/*}/$2" "$2" "rt/$2"; do
        [[ $header != *..* ]] || header=$(realpath -m --relative-to=. "$header")
        [ ! -f "$header" ] || return 0
    done
    header=$2
}

status=0
while IFS=: read -r file line text; do
    resolve "$file" "${text:10:-1}"
    may_include "$file" "$header" || {
        echo "$file:$line: error: ${file%/*}/ may not use $header"
        status=1
    }
done < <(grep -rnoE --include='*.[ch]' '^#include ("[^"]*"|<llvm[^>]*>)' base frontend ir sema dialects codegen driver rt tools)
exit $status
