!begin !comment loops, V-stores, double-length products and floating-point words in User Code;
  !integer !procedure triangle(n); !value n; !integer n;
    !KDF9 ZERO; {n}; 1; DUP; J2=Z; DUP; CAB; +; REV; SET 1; -; J1; (the sum is under the count) 2; ERASE; !EXIT !ALGOL;
  !integer !procedure ticket;
    !KDF9 2/0/0/1; V0 = B144; V0; SET 1; +; DUP; =V0; !EXIT; !ALGOL;
  !integer !procedure scramble(z); !value z; !integer z;
    !KDF9 V1 = 131071; {z}; V1; ×D; CONT; VR; SHL+12; SHL-12; !EXIT; !ALGOL;
  !integer !procedure upper(a, b); !value a, b; !integer a, b;
    !KDF9 {a}; {b}; XD; REV; ERASE; !EXIT; !ALGOL;
  !integer !procedure exponent(x); !value x; !real x;
    !KDF9 {x}; SHL+1; SHL-40; SET 128; -; !EXIT; !ALGOL;
  !real !procedure size(x); !real x;
    !KDF9 {x}; DUP; J1>=Z; NEGF; 1; !EXIT; !ALGOL;
  !real !procedure packed(x); !real x;
    !KDF9 {x}; ZERO; OR; !EXIT; !ALGOL;
  !integer !procedure digits(a, b, c); !integer a, b, c;
    !KDF9 {a}; {b}; {c}; PERM; REV; SHL+3; +; REV; SHL+6; +; !EXIT; !ALGOL;
  !Boolean !procedure differ(p, q); !Boolean p, q;
    !KDF9 {p}; {q}; NEV; !EXIT; !ALGOL;
  !procedure unless(a, b, exit); !integer a, b; !label exit;
    !KDF9 {a}; {b}; J{exit}#; ERASE; !EXIT; !ALGOL;
  !real !procedure time;
    !KDF9 SET 17; OUT; REV; ERASE; SET 23; FLOAT; !EXIT; !ALGOL;
  !procedure show(x); !value x; !real x; write(30, format({-ndddddddddd.dc}), x);
  !real start;
  start := time;
  show(triangle(100)); show(ticket); show(ticket); show(scramble(1000003));
  show(upper(2 ^ 30, 3 * 2 ^ 20)); show(upper(-2 ^ 30, 2 ^ 20));
  show(exponent(1)); show(exponent(-8)); show(exponent(0.3));
  show(size(-2.5)); show(size(7.5)); show(packed(-1234.5)); show(packed(-4)); show(digits(1, 2, 3));
  write boolean(30, differ(!true, !false)); write boolean(30, differ(!true, !true)); newline(30, 1);
  write boolean(30, start > 0 !and time >= start); newline(30, 1);
  unless(1, 1, out); show(1); unless(1, 2, out); show(2);
out:
!end
|
