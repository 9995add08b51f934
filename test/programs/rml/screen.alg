BEGIN INTEGER i;
LIBRARY "ALIB"
chout(11,&x); i:=emt(13);
chpos(37,19); text(11,"clipped"); chpos(38,19); write(1,chin(11)); write(1,chin(11)); write(1,chin(11)); skip(1);
line(0,59,5,54,2); point(8,57,2); point(9,57,2); point(8,57,0); point(12,57,&o); point(80,0,2); point(-1,59,2);
chout(1,&*P); chpos(0,19); text(11,"second")
END FINISH
