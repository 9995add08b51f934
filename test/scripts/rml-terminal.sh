# RML Algol on a terminal: single keys, the 380Z's screen, and the state in which the terminal is left.
. "$(dirname "$0")/../support/script.sh"
need script stty

cat >keys.alg <<'END'
BEGIN INTEGER key;
LIBRARY "ALIB"
point(0,0,2);
IF bios(2,0)=0 THEN text(1,"ready ");
FOR key:=bios(3,0) WHILE key#&q DO IF key=&f THEN key:=1%0 ELSE write(1,key)
END FINISH
END
"$ALGOLC" build keys.alg
echo 'trap : INT; stty -g >before; ./keys; echo $? >status; stty -g >after' >session

# Types the keys once the program is waiting for them, with no line end, and stays until it has ended.
type_keys() {
    rm -f screen after
    {
        for _ in $(seq 600); do grep -qs ready screen && break || sleep 0.1; done
        printf "$1"
        for _ in $(seq 600); do [ -s after ] && break || sleep 0.1; done
    } | SHELL=/bin/sh script -qc 'exec env --default-signal=INT sh session' /dev/null >screen
    expect_equal "$(cat status)" "$2"
    cmp before after || fail "the terminal's mode was not restored"
    expect_in screen $'\e[r'
}

type_keys 'a\032\rq' 0
expect_in screen "ready 97 26 13 "
expect_in screen $'\e[20;1H⠄'
type_keys f 3
type_keys '\003' 130

expect_status 0 "$ALGOLC" run "$ROOT/examples/rml-graphics.alg" </dev/null
expect_in stdout "sin x and sin 3x / 3"
expect_not_in stdout $'\e'
