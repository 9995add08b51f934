{STRING: strings that end in a zero, in byte arrays. b[i] and c[j] are where two such strings start, s is a literal,
 and a negative n means a whole string. The arrays are reached by subscripts, so overrunning one is an error.}

{Character k of a literal, from 0}
INTEGER PROCEDURE s0char(s,k); VALUE k; STRING s; INTEGER k;
BEGIN INTEGER PROCEDURE start(s); STRING s; ioc(55);
	INTEGER PROCEDURE byte(address); VALUE address; INTEGER address; ioc(36);
	s0char:=byte(start(s)+k)
END;

INTEGER PROCEDURE s0size(s); STRING s; ioc(54);

INTEGER PROCEDURE s0length(b,i); VALUE i; BYTE ARRAY b; INTEGER i;
BEGIN INTEGER k;
	k:=-1; FOR k:=k+1 WHILE b[i+k]#0 DO ;
	s0length:=k
END;

BOOLEAN PROCEDURE subeq(b,i,c,j,n); VALUE i,j,n; BYTE ARRAY b,c; INTEGER i,j,n;
BEGIN INTEGER k;
	IF n<0 THEN n:=s0length(c,j);
	k:=-1; FOR k:=k+1 WHILE IF k<n THEN b[i+k]=c[j+k] ELSE FALSE DO ;
	subeq:=k=n
END;

BOOLEAN PROCEDURE subeqs(b,i,s); VALUE i; BYTE ARRAY b; INTEGER i; STRING s;
BEGIN INTEGER k;
	k:=-1; FOR k:=k+1 WHILE IF s0char(s,k)#0 THEN b[i+k]=s0char(s,k) ELSE FALSE DO ;
	subeqs:=s0char(s,k)=0
END;

BOOLEAN PROCEDURE seq(b,i,c,j); VALUE i,j; BYTE ARRAY b,c; INTEGER i,j;
	seq:=subeq(b,i,c,j,s0length(c,j)+1);

BOOLEAN PROCEDURE seqs(b,i,s); VALUE i; BYTE ARRAY b; INTEGER i; STRING s;
	seqs:=IF subeqs(b,i,s) THEN b[i+s0size(s)]=0 ELSE FALSE;

INTEGER PROCEDURE sfind(b,i,c,j); VALUE i,j; BYTE ARRAY b,c; INTEGER i,j;
BEGIN
next:	IF subeq(b,i,c,j,-1) THEN sfind:=i ELSE IF b[i]=0 THEN sfind:=-1 ELSE BEGIN i:=i+1; GOTO next END
END;

INTEGER PROCEDURE sfinds(b,i,s); VALUE i; BYTE ARRAY b; INTEGER i; STRING s;
BEGIN
next:	IF subeqs(b,i,s) THEN sfinds:=i ELSE IF b[i]=0 THEN sfinds:=-1 ELSE BEGIN i:=i+1; GOTO next END
END;

{A whole string is copied with its zero. The two may overlap.}
PROCEDURE scopy(b,i,c,j,n); VALUE i,j,n; BYTE ARRAY b,c; INTEGER i,j,n;
BEGIN INTEGER k;
	IF n<0 THEN n:=s0length(c,j)+1;
	IF i<=j THEN BEGIN FOR k:=0 STEP 1 UNTIL n-1 DO b[i+k]:=c[j+k] END
	ELSE FOR k:=n-1 STEP -1 UNTIL 0 DO b[i+k]:=c[j+k]
END;

PROCEDURE scopys(b,i,s); VALUE i; BYTE ARRAY b; INTEGER i; STRING s;
BEGIN INTEGER k;
	FOR k:=s0size(s) STEP -1 UNTIL 0 DO b[i+k]:=s0char(s,k)
END;

PROCEDURE stext(stream,b,i,n); VALUE stream,i,n; INTEGER stream,i,n; BYTE ARRAY b;
BEGIN INTEGER k;
	IF n<0 THEN n:=s0length(b,i);
	FOR k:=0 STEP 1 UNTIL n-1 DO chout(stream,b[i+k])
END;

{Stops at a CR, at the end of a file, or after n characters. The LF that follows a CR in a file is passed over.}
PROCEDURE sread(stream,b,i,n); VALUE stream,i; INTEGER stream,i,n; BYTE ARRAY b;
BEGIN INTEGER k,c;
	k:=0;
	FOR c:=IF k=n THEN &*C ELSE chin(stream) WHILE c#&*C AND c#&^Z DO
	IF k>0 OR c#&*L THEN BEGIN b[i+k]:=c; k:=k+1 END;
	b[i+k]:=0; n:=k
END;

PROCEDURE sfill(b,i,c,n); VALUE i,c,n; BYTE ARRAY b; INTEGER i,c,n;
	FOR n:=n-1 WHILE n>=0 DO b[i+n]:=c;
