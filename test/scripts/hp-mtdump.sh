# SIMH's own tool reads the tapes that HP ALGOL programs write.
source "$(dirname "$0")/../support/script.sh"
need mtdump

printf '%s\n' HPAL 'BEGIN INTEGER I; WRITE(7,#("LABEL")); ENDFILE 7;' \
    'WRITE(7,FOR I:=1 TO 70 DO I); ENDFILE 7; ENDFILE 7 END$' >tape.alg
"$ALGOLC" run tape.alg
mtdump unit7.tap >dump
expect_equal "$(grep -o 'record [0-9]*, length = [0-9]*\|end of .*' dump | xargs -d '\n' printf '%s; ')" \
    "record 1, length = 6; end of tape file 1; record 1, length = 120; record 2, length = 20; end of tape file 2; end of logical tape; "
