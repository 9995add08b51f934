BEGIN COMMENT the list has never been started, so it goes on with its first element;
INTEGER i;
i:=2; GOTO inside;
FOR i:=1 STEP 1 UNTIL 4, 7, 9 DO
BEGIN write(1,i);
inside: text(1,"/")
END
END FINISH
