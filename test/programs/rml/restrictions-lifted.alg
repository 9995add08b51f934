{A title} COMMENT before the program;
BEGIN INTEGER i; REAL x; INTEGER ARRAY a[1:3];
REAL PROCEDURE sum(k,term); INTEGER k; REAL term;
BEGIN REAL s; FOR k:=1,2,3 DO s:=s+term; sum:=s END;
REAL PROCEDURE at(f,x); VALUE x; REAL PROCEDURE f; REAL x; at:=f(x);
PROCEDURE say(s,b); VALUE s,b; STRING s; BOOLEAN b; IF b THEN text(1,s);
{braces {nest} when they are balanced}
FOR i:=1,2,3 DO a[i]:= {a square} i*i;
x:=100000; write(1,sum(i,a[i])); write(1,at(sqrt,x/1000)); write(1,-32768);
say("true ",i>0); GO TO 10; text(1,"wrong");
10: END;
