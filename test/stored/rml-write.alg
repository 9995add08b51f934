BEGIN LIBRARY "ALIB"
INTEGER d,i; REAL ARRAY x[1:32];
d:=findoutput("TEXT.DAT"); write(d,-42); rwrite(d,2.5,8,2); skip(d); close(d);
FOR i:=1 STEP 1 UNTIL 32 DO x[i]:=i/4;
close(findoutput("BLOCKS.DAT"));
d:=findinput("BLOCKS.DAT[BM]"); wblock(d,location(x[1]),0,1); close(d)
END FINISH
