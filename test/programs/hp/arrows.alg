HPAL,B,"ARROW"
COMMENT THE ARROWS AS UNICODE HAS THEM, EACH IN ONE COLUMN;
BEGIN INTEGER I←2,J;
  J←I↑3; I←I+1;                                                J←J+I↑2+100
  ;WRITE(2,#("↑",I3," ←"),J); WRITE(2,#(A1),"←")
  ;WRITE(2,#("."))
END$
