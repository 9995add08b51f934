BEGIN LIBRARY "ALIB"
INTEGER d; REAL ARRAY x[1:32];
d:=findinput("TEXT.DAT"); write(1,read(d)); rwrite(1,read(d),8,2); close(d);
d:=findinput("BLOCKS.DAT[B]"); rblock(d,location(x[1]),0,1); close(d);
rwrite(1,x[1],8,2); rwrite(1,x[32],8,2)
END FINISH
