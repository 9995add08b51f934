{ALIB: the procedures that the runtime has behind its ioc numbers. docs/dialects/rml.md describes them.
 None uses another, so a program may declare any of these names for itself.}

{Files}

INTEGER PROCEDURE findinput(spec); STRING spec;
BEGIN INTEGER c;
	ioc(0); ioc(1); text(7,spec); chout(7,0);
	IF chin(7)=&? THEN
	BEGIN FOR c:=chin(7) WHILE c#0 DO chout(1,c);
		c:=chin(7); {the buffer is used up, so this reads the answer}
	END;
	ioc(5); ioc(0); ioc(1); findinput:=input
END;

INTEGER PROCEDURE findoutput(spec); STRING spec;
BEGIN INTEGER c;
	ioc(0); ioc(1); text(7,spec); chout(7,0);
	IF chin(7)=&? THEN
	BEGIN FOR c:=chin(7) WHILE c#0 DO chout(1,c);
		c:=chin(7)
	END;
	ioc(3); ioc(0); ioc(1); findoutput:=output
END;

INTEGER PROCEDURE rblock(stream,address,block,count); VALUE stream,address,block,count;
	INTEGER stream,address,block,count; ioc(26);
INTEGER PROCEDURE wblock(stream,address,block,count); VALUE stream,address,block,count;
	INTEGER stream,address,block,count; ioc(27);
PROCEDURE rewind(stream); VALUE stream; INTEGER stream; ioc(28);
INTEGER PROCEDURE exflt(buffer,kind); VALUE buffer,kind; INTEGER buffer,kind; ioc(34);
INTEGER PROCEDURE fcblock(stream); VALUE stream; INTEGER stream; ioc(38);
INTEGER PROCEDURE swlist; ioc(39);
INTEGER PROCEDURE rename; ioc(58);

INTEGER PROCEDURE newext(stream,extension); VALUE stream; INTEGER stream; STRING extension;
BEGIN INTEGER PROCEDURE switches; ioc(39);
	PROCEDURE copy(from,to,count); VALUE to,count; STRING from; INTEGER to,count; ioc(35);
	copy(extension,switches+13,3);
	ioc(59)
END;

{Run-time errors}

PROCEDURE error(handler); LABEL handler; ioc(23);

{Memory}

INTEGER PROCEDURE location(variable); VALUE variable; REAL variable; ioc(24);
INTEGER PROCEDURE fspace; ioc(29);
PROCEDURE seti(address); VALUE address; INTEGER address; ioc(30);
PROCEDURE seto(address); VALUE address; INTEGER address; ioc(31);
INTEGER PROCEDURE ipoint; ioc(32);
INTEGER PROCEDURE opoint; ioc(33);
PROCEDURE blmove(from,to,count); VALUE from,to,count; INTEGER from,to,count; ioc(35);
INTEGER PROCEDURE peek(address); VALUE address; INTEGER address; ioc(36);
PROCEDURE poke(address,byte); VALUE address,byte; INTEGER address,byte; ioc(37);
PROCEDURE clarr(address,count); VALUE address,count; INTEGER address,count; ioc(50);

{Strings}

PROCEDURE atext(stream,address); VALUE stream,address; INTEGER stream,address; ioc(53);
INTEGER PROCEDURE tlen(address); VALUE address; INTEGER address; ioc(54);
INTEGER PROCEDURE sloc(literal); STRING literal; ioc(55);
INTEGER PROCEDURE smatch(whole,part); VALUE whole,part; INTEGER whole,part; ioc(56);

{Bits}

BOOLEAN PROCEDURE parity(bits); VALUE bits; INTEGER bits; ioc(40);
INTEGER PROCEDURE shl(bits,places); VALUE bits,places; INTEGER bits,places; ioc(41);
INTEGER PROCEDURE lsr(bits,places); VALUE bits,places; INTEGER bits,places; ioc(42);
INTEGER PROCEDURE asr(bits,places); VALUE bits,places; INTEGER bits,places; ioc(43);
INTEGER PROCEDURE rotl(bits,places); VALUE bits,places; INTEGER bits,places; ioc(44);
INTEGER PROCEDURE rotr(bits,places); VALUE bits,places; INTEGER bits,places; ioc(45);
REAL PROCEDURE random; ioc(46);

{The machine}

INTEGER PROCEDURE bios(entry,bc); VALUE entry,bc; INTEGER entry,bc; ioc(47);
INTEGER PROCEDURE cpm(function,de); VALUE function,de; INTEGER function,de; ioc(48);
INTEGER PROCEDURE in(port); VALUE port; INTEGER port; ioc(51);
PROCEDURE out(port,byte); VALUE port,byte; INTEGER port,byte; ioc(52);

PROCEDURE dpb(unit,track,sector,address); VALUE unit,track,sector,address; INTEGER unit,track,sector,address;
BEGIN PROCEDURE call(entry,bc); VALUE entry,bc; INTEGER entry,bc; ioc(47);
	call(9,unit); call(10,track); call(11,sector); call(12,address)
END;

INTEGER PROCEDURE rdisk;
BEGIN INTEGER PROCEDURE call(entry,bc); VALUE entry,bc; INTEGER entry,bc; ioc(47);
	rdisk:=call(13,0)
END;

INTEGER PROCEDURE wdisk;
BEGIN INTEGER PROCEDURE call(entry,bc); VALUE entry,bc; INTEGER entry,bc; ioc(47);
	wdisk:=call(14,1); {1 has the sector written at once}
END;

{The 380Z}

INTEGER PROCEDURE emt(number); VALUE number; INTEGER number; ioc(25);
PROCEDURE wait(time); VALUE time; INTEGER time; ioc(49);
PROCEDURE point(x,y,intensity); VALUE x,y,intensity; INTEGER x,y,intensity; ioc(61);
PROCEDURE chpos(x,y); VALUE x,y; INTEGER x,y; ioc(62);

{Bresenham's method. ioc(61) plots the first three parameters, so the end point is moved out of their way.}
PROCEDURE line(x,y,z,yend,intensity); VALUE x,y,z,yend,intensity; INTEGER x,y,z,yend,intensity;
BEGIN INTEGER xend,across,up,xstep,ystep,left,xsum,ysum,steps;
	xend:=z; z:=intensity;
	xstep:=IF xend<x THEN -1 ELSE 1; across:=+(xend-x)*xstep;
	ystep:=IF yend<y THEN -1 ELSE 1; up:=+(yend-y)*ystep;
	steps:=IF across>up THEN across ELSE up;
	xsum:=steps%2; ysum:=xsum;
	ioc(61);
	FOR left:=steps STEP -1 UNTIL 1 DO
	BEGIN xsum:=xsum-across; IF xsum<0 THEN BEGIN xsum:=xsum+steps; x:=x+xstep END;
		ysum:=ysum-up; IF ysum<0 THEN BEGIN ysum:=ysum+steps; y:=y+ystep END;
		ioc(61)
	END
END;
