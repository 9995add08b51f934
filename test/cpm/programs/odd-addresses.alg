BEGIN LIBRARY "ALIB"
BEGIN COMMENT the arrays have odd sizes, so one of them starts at an odd address, to which adding 1 is not setting a bit;
BYTE ARRAY a, b, c[0:2];
INTEGER k;
k:=IF read(1)>0 THEN 1 ELSE 0;
a[k]:=5; b[k]:=6; c[k]:=7;
write(1,peek(location(a[0])+k));
write(1,peek(location(b[0])+k));
write(1,peek(location(c[0])+k))
END
END FINISH
