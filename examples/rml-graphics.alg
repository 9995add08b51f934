BEGIN COMMENT Two waves on the screen of the Research Machines 380Z, drawn in the terminal.
	Run it with: algolc run examples/rml-graphics.alg;
INTEGER x,key;
LIBRARY "ALIB"

INTEGER PROCEDURE height(x,waves); VALUE x,waves; INTEGER x,waves;
	height:=27+24*sin(waves*x*6.28318/79)/waves;

key:=emt(13); {clears the screen}
line(0,0,0,54,1); line(0,27,79,27,1);
FOR x:=1 STEP 1 UNTIL 79 DO
BEGIN	line(x-1,height(x-1,1),x,height(x,1),2);
	point(x,height(x,3),1);
	wait(1)
END;
chpos(20,18); text(11,"sin x and sin 3x / 3");

text(1,"Press any key*N"); key:=bios(3,0)
END FINISH
