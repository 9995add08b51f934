BEGIN write(1,sqrt(4))
END FINISH
