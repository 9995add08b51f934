BEGIN COMMENT whatever is written reads back the same, and is followed by 1 to 128 end marks;
INTEGER f,n,i,c;
LIBRARY "ALIB"
PROCEDURE try(s,times); VALUE times; STRING s; INTEGER times;
BEGIN f:=findoutput("F"); FOR i:=1 STEP 1 UNTIL times DO text(f,s);
	rewind(f); error(LABEL ended); n:=0;
	FOR i:=0 STEP 1 UNTIL times*tlen(sloc(s))-1 DO
	IF chin(f) MASK 255#peek(sloc(s)+i MOD tlen(sloc(s))) THEN text(1,"wrong ");
	FOR c:=chin(f) WHILE c=&^Z DO n:=n+1;
ended:	write(1,n); close(f)
END;
try("",1); try("a*L",1); try("a*C",1); try("*C*C*L",1); try("a*N",1); try("ab*N",32); try("a",128); try("^A",127)
END FINISH
