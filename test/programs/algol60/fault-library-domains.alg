begin outreal(1, ln(0)) end
