BEGIN REAL x;
LIBRARY "ARUNL"
pow10(2); x:=read(7); rwrite(1,x,8,2); pow10(0); rwrite(1,lrem(x,1000),4,0); rwrite(1,100000*3,7,0);
x:=-2147483647.; rwrite(1,x-1,12,0)
END FINISH
