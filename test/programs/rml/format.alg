BEGIN PROCEDURE format(n); VALUE n; INTEGER n; ioc(49);
format(&.); format(256+&+); format(512+&|); format(768+&x); format(-1);
rwrite(1,2.5,7,1); write(1,3); format(256); format(512); rwrite(1,2.5,7,1); text(1,"<*N")
END FINISH
