! Called by hp-main.alg, and calls hp-unit.alg. HP ALGOL's integers have 16 bits, and its reals 32.
subroutine unitv(a, n)
    integer(2) :: n
    real :: a(n)
    real, external :: sumsq
    a = a / sqrt(sumsq(a, n))
end subroutine
