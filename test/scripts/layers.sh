# The check of which folders use which can fail.
source "$(dirname "$0")/../support/script.sh"

mkdir -p base frontend ir sema dialects/{hp,kdf9} codegen/{llvm,z80} driver rt/{hp,kdf9,posix} tools
touch base/a.h sema/{lower,extension}.h dialects/{dialects,hp/hp}.h codegen/z80/z.h rt/{hp/hp,posix/p}.h

# expect_verdict STATUS FILE HEADER
expect_verdict() {
    echo "#include $3" >"$2"
    expect_status "$1" "$ROOT/scripts/check-layers.sh" .
    [ "$1" = 0 ] || expect_in stdout "$2:1: error:"
    rm "$2"
}

expect_verdict 0 ir/x.c '"base/a.h"'
expect_verdict 0 dialects/hp/x.c '"sema/extension.h"'
expect_verdict 0 dialects/hp/x.c '"hp/hp.h"'
expect_verdict 1 base/x.c '"../sema/lower.h"'
expect_verdict 1 frontend/x.c '"dialects/dialects.h"'
expect_verdict 1 sema/x.c '<llvm-c/Core.h>'
expect_verdict 1 dialects/hp/x.c '"sema/lower.h"'
expect_verdict 1 dialects/kdf9/x.c '"dialects/hp/hp.h"'
expect_verdict 1 codegen/llvm/x.c '"codegen/z80/z.h"'
expect_verdict 1 rt/kdf9/x.c '"hp/hp.h"'
expect_verdict 1 rt/posix/x.c '"hp/hp.h"'
expect_verdict 1 rt/hp/x.c '"posix/p.h"'
