BEGIN INTEGER i,free,zero;
LIBRARY "ALIB"
PROCEDURE use(how); VALUE how; INTEGER how;
BEGIN BYTE ARRAY a[1:20000];
	IF peek(location(a[9]))#0 THEN text(1,"dirty "); a[9]:=1;
	IF how=1 THEN GOTO next; IF how=2 THEN i:=i%zero
END;
PROCEDURE deep(n); VALUE n; INTEGER n;
BEGIN INTEGER ARRAY a[0:99]; poke(location(a[0]),n);
	IF n>0 THEN deep(n-1); GOTO here;
here:	write(1,a[0])
END;
free:=fspace; error(LABEL next);
FOR i:=1 STEP 1 UNTIL 12 DO BEGIN use(i MOD 3); next: END;
deep(3); write(1,free-fspace)
END FINISH
