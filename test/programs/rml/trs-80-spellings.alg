'BEGIN' 'INTEGER''ARRAY' A<<1:2>>;
A<<1>>:=2; A<<A<<1>>>>:=A<<1>>@3;
'IF' A<<2>>>=8 'THEN' WRITE(1,A{2});
WRITE(1,&@C); WRITE(1,&@)
'END''FINISH'
