BEGIN INTEGER fcb,data,i,r; BYTE ARRAY block[0:35],buffer[0:127];
LIBRARY "ALIB"
PROCEDURE name(s); STRING s; BEGIN clarr(fcb,36); blmove(sloc(s),fcb+1,tlen(sloc(s))) END;
PROCEDURE call(n); VALUE n; INTEGER n; write(1,cpm(n,fcb));
fcb:=location(block[0]); data:=location(buffer[0]); r:=cpm(26,data);
name("ONE     DAT"); call(15); call(22);
FOR i:=1 STEP 1 UNTIL 130 DO BEGIN buffer[0]:=i; r:=r+cpm(21,fcb) END; write(1,r); call(16); skip(1);
name("ONE     DAT"); call(15); write(1,block[15]); call(20); call(20); write(1,buffer[0]);
call(35); write(1,block[33]); call(33); block[33]:=128; call(33); write(1,buffer[0]); skip(1);
name("ONE     DAT"); blmove(sloc("TWO     DAT"),fcb+17,11); call(23); name("ABC     DAT"); call(22);
name("????????DAT");
FOR r:=cpm(17,fcb),cpm(18,fcb) WHILE r#255 DO BEGIN buffer[12]:=0; atext(1,data+32*r+1); chout(1,& ) END;
call(19); call(17); skip(1);
buffer[0]:=5; r:=cpm(10,data); write(1,buffer[1]); chout(1,buffer[6]); write(1,cpm(6,255)); write(1,cpm(12,0))
END FINISH
