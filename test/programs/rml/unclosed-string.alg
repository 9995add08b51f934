BEGIN text(1,"open)
END FINISH
