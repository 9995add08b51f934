BEGIN COMMENT Copies text, whose line ends come as CR;
INTEGER c;
FOR c:=chin(1) WHILE c#&^Z DO chout(1,c)
END FINISH
