# The standard examples print what they should.
source "$(dirname "$0")/../support/script.sh"

for example in 'man-or-boy:k = 10 gives -67' 'jensen:1.6449' 'queens:92 solutions' 'romberg:3.14159265359'; do
    expect_status 0 "$ALGOLC" run -Werror "$ROOT/examples/${example%%:*}.alg"
    expect_in stdout "${example#*:}"
done
