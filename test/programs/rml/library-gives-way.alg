BEGIN INTEGER in,line;
LIBRARY "ALIB" LIBRARY "ALIB" LIBRARY "STRING"
BYTE ARRAY b[0:9];
INTEGER PROCEDURE peek(a); VALUE a; INTEGER a; peek:=a;
in:=1; line:=2; write(1,peek(in+line));
scopys(b,0,"abcdef"); scopy(b,2,b,0,-1); sfill(b,0,&-,2); stext(1,b,0,-1)
END FINISH
