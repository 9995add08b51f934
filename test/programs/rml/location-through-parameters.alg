BEGIN INTEGER i,first,n; BOOLEAN b; INTEGER ARRAY w[1:2]; BYTE ARRAY y[1:2];
LIBRARY "alib"
INTEGER PROCEDURE where(v); INTEGER v; where:=location(v);
INTEGER PROCEDURE relay(v); INTEGER v; relay:=where(v);
INTEGER PROCEDURE gap(a); INTEGER ARRAY a; gap:=location(a[2])-location(a[1]);
INTEGER PROCEDURE low(v); VALUE v; INTEGER v; low:=peek(location(v)+2);
INTEGER PROCEDURE through(f); INTEGER PROCEDURE f; through:=f(n);
INTEGER PROCEDURE flag(v); VALUE v; BOOLEAN v; ioc(24);
PROCEDURE count; BEGIN OWN INTEGER calls; poke(location(calls)+2,calls+1); write(1,calls) END;
poke(relay(i)+2,7); write(1,i); write(1,gap(w)); write(1,gap(y)); write(1,low(258));
poke(through(INTEGER PROCEDURE location)+2,9); write(1,n); count; count;
poke(flag(b)+2,254); IF b THEN text(1,"set"); skip(1);
COMMENT equal strings have addresses of their own, and keep them;
FOR i:=1,2 DO BEGIN first:=sloc("ab"); atext(1,first); poke(first,&x); atext(1,sloc("ab")) END; skip(1);
COMMENT a loop sees what poke does to its variable and limit;
n:=100; FOR i:=1 STEP 1 UNTIL n DO BEGIN write(1,i); poke(location(n)+2,5); poke(location(i)+2,i+1) END
END FINISH
