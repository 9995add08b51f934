BEGIN LIBRARY "ALIB"
BEGIN COMMENT an array of 40,001 bytes, also through a formal and by its address;
BYTE ARRAY b[-20000:20000];
INTEGER i;
INTEGER PROCEDURE far(c); INTEGER ARRAY c;
BEGIN c[18000]:=9; FOR i:=-20000 STEP 1 UNTIL 20000 DO c[i]:=2; far:=c[18000] END;
b[19000]:=7;
FOR i:=-20000 STEP 1 UNTIL 20000 DO b[i]:=1;
write(1,b[19000]);
write(1,far(b));
poke(location(b[19000])+1,5);
write(1,b[19001]);
write(1,location(b[20000])-location(b[0]))
END
END FINISH
