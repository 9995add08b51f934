DIRECTIVE -b;
COMMENT this may stand before the program;
BEGIN INTEGER i,j,counter1;
PROCEDURE name(n); VALUE n; INTEGER n;
CASE n OF
-1:	text(1,"minus ");
0:2:	BEGIN text(1,"even ") END;
&A:	text(1,"letter ")
ELSE	text(1,"other ");
i:=j:=0;
WHILE i<3 DO BEGIN i:=i+1; write(1,i) END;
REPEAT j:=j+2; BEGIN write(1,j) END UNTIL j>5;
REPEAT write(1,0) UNTIL TRUE; skip(1);
FOR i:=-1,0,1,2,65 DO name(i); skip(1);
FOR i:=1,2,3 DO CASE i OF 1: write(1,10); 3: CASE j OF 6: write(1,36) END END of both; skip(1);
counter1:=1;
BEGIN INTEGER counter2; counter2:=2; write(1,counter1); write(1,counter2) END;
CC text(1,"left out"); EC
DIRECTIVE d;
CC text(1,"compiled "); EC
ioc(1); chout(7,200); write(1,chin(7)); write(1,opsysidcode(0)); skip(1)
END FINISH
