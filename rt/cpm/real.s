; IEEE binary32 arithmetic, rounded to nearest even, with subnormals and infinities. Operands are passed as 32-bit
; integers are.
;
; A real that is unpacked has its significand in E:H:L, further bits in D, its biased exponent as a signed number in
; BC, and its sign in the top bit of algol_real_sign. The lowest bit of D is set if any bit has been lost below it.

;; keeps-memory
; Packs a real whose significand may have leading zeros.
algol_real_normalise:
	ld a,e
	or a
	jp m,algol_real_pack
	jr nz,1f
	or h
	or l
	or d
	jr z,algol_real_zero
	ld e,h
	ld h,l
	ld l,d
	ld d,0
	push hl
	ld hl,-8
	add hl,bc
	ld b,h
	ld c,l
	pop hl
	jr algol_real_normalise
1:	dec bc
.if Z80
	sla d
	adc hl,hl
	adc a,a
	jp p,1b
	ld e,a
.else
	xor a
	.irp half,d,l,h,e
	ld a,\half
	adc a,a
	ld \half,a
	.endr
	jp p,1b
.endif
algol_real_pack:
	ld a,b
	or a
	jp m,4f
	jr nz,algol_real_infinity
	or c
	jr z,4f
	inc a
	jr z,algol_real_infinity
1:	ld a,e
	add a,a
	ld e,a
	ld a,c
	or a
	rra
	ld b,a
	ld a,e
	rra
	ld e,a
	ld a,d			; rounding may carry into the exponent, as it should
	add a,a
	jr nc,3f
	jr nz,2f
	ld a,l
	rra
	jr nc,3f
2:	inc l
	jr nz,3f
	inc h
	jr nz,3f
	inc e
	jr nz,3f
	inc b
3:	ld a,(algol_real_sign)
	and 0x80
	or b
	ld d,a
	ret
4:	or a			; too small to be normal
	call algol_real_halve
	ld a,b
	or c
	jr z,1b
	inc bc
	jr 4b
algol_real_zero:
	ld bc,0
	jr 5f
algol_real_nan:
	ld bc,0x7FC0
	jr 5f
algol_real_infinity:
	ld bc,0x7F80
5:	ld e,c
	ld hl,0
	jr 3b

; Shifts the significand right, with the carry coming in.
algol_real_halve:
.if Z80
	rr e
	rr h
	rr l
	rr d
	ret nc
	set 0,d
.else
	.irp half,e,h,l,d
	ld a,\half
	rra
	ld \half,a
	.endr
	ret nc
	or 1
	ld d,a
.endif
	ret
algol_real_sign:
	db 0
algol_real_scratch:
	db 0,0,0

;; keeps-memory
; Unpacks DE:HL, all but the sign and D. A is 0 for an ordinary number, 1 for zero, 2 for infinity and 3 for no number.
algol_real_unpack:
	ld a,e
	add a,a
	ld a,d
	rla
	ld c,a
	ld b,0
	inc a
	cp 2
	ld a,e
	jr c,1f
	or 0x80
	ld e,a
	xor a
	ret
1:	and 0x7F
	ld e,a
	or h
	or l
	inc c
	jr z,3f
	or a
	ld a,1
	ret z
2:	dec bc
	add hl,hl
	ld a,e
	adc a,a
	ld e,a
	jp p,2b
	xor a
	ret
3:	or a
	ld a,2
	ret z
	inc a
	ret

;; keeps-memory
algol_real_subtract:
	ld a,(algol_arguments+1)
	xor 0x80
	ld (algol_arguments+1),a
algol_real_add:
	push hl
	ld hl,(algol_arguments)
	ld a,h
	ld (algol_real_sign),a
	xor d
	ld (algol_real_scratch),a	; negative if the signs differ
	ld a,d
	and 0x7F
	ld d,a
	ld a,h
	and 0x7F
	ld h,a
	cp d			; put the greater magnitude in HL:BC, and the less in DE and on the stack
	jr nz,1f
	ld a,l
	cp e
	jr nz,1f
	ex (sp),hl
	ld a,c
	sub l
	ld a,b
	sbc a,h
	ex (sp),hl
1:	jr nc,2f
	ex de,hl
	ex (sp),hl
	push hl
	ld hl,algol_real_sign
	ld a,(algol_real_scratch)
	xor (hl)
	ld (hl),a
	ld h,b
	ld l,c
	pop bc
	ex (sp),hl
2:	add hl,hl
	ld a,h
	inc a
	jr z,9f
	call 8f
	ex de,hl
	add hl,hl
	call 8f
	ex de,hl
	ld a,h
	sub d
	ex (sp),hl
	ld d,0
	push bc			; align the less, by A places
	ld b,a
	cp 32
	jr c,3f
	ld b,32
3:	ld a,b
	sub 8
	jr c,4f
	ld b,a
	ld a,d
	add a,0xFF
	sbc a,a
	and 1
	or l
	ld d,a
	ld l,h
	ld h,e
	ld e,0
	jr 3b
4:	inc b
	jr 6f
5:	or a
	call algol_real_halve
6:	dec b
	jr nz,5b
	pop bc
	ld a,(algol_real_scratch)
	or a
	jp m,7f
	add hl,bc
	pop bc
	ld a,e
	adc a,c
	ld e,a
	ld c,b
	ld b,0
	jp nc,algol_real_normalise
	call algol_real_halve
	inc bc
	jp algol_real_pack
7:	xor a
	sub d
	ld d,a
	ld a,c
	sbc a,l
	ld l,a
	ld a,b
	sbc a,h
	ld h,a
	pop bc
	ld a,c
	sbc a,e
	ld e,a
	ld c,b
	ld b,0
	or h
	or l
	or d
	ret z
	jp algol_real_normalise
8:	ld a,h			; from a doubled high word to the exponent in H and the top of the significand in L
	or a
	jr nz,1f
	inc h
	scf
1:	ccf
	ld a,l
	rra
	ld l,a
	ret
9:	ld a,l			; the greater is infinite, or no number
	or b
	or c
	pop hl
	jp nz,algol_real_nan
	ld hl,-0x7F80
	add hl,de
	ld a,(algol_real_scratch)
	jp nc,algol_real_infinity
	or a
	jp p,algol_real_infinity
	jp algol_real_nan

;; keeps-memory
; Sets the sign of a product or quotient. Unpacks the second operand to algol_real_scratch, with its exponent at
; algol_arguments and its kind in D; and unpacks the first.
algol_real_unpack_both:
	push de
	push hl
	ld hl,(algol_arguments)
	ld a,h
	xor d
	ld (algol_real_sign),a
	ex de,hl
	ld h,b
	ld l,c
	call algol_real_unpack
	ld (algol_real_scratch),hl
	ld h,b
	ld l,c
	ld (algol_arguments),hl
	ld b,a
	ld a,e
	ld (algol_real_scratch+2),a
	pop hl
	pop de
	push bc
	call algol_real_unpack
	ex (sp),hl
	ld d,h
	pop hl
	ret

; The result of the kind A, which is not 0.
algol_real_special:
	cp 2
	jp c,algol_real_zero
	jp z,algol_real_infinity
	jp algol_real_nan

;; keeps-memory
algol_real_multiply:
	call algol_real_unpack_both
	or d
	jp nz,algol_real_special
	push hl
	ld hl,(algol_arguments)
	add hl,bc
	ld bc,-126
	add hl,bc
	ex (sp),hl		; the exponent waits on the stack, under the bytes of the multiplier
	push de
	push hl
	ld b,l
	ld hl,(algol_real_scratch)
	ex de,hl
	ld a,(algol_real_scratch+2)
	ld c,a
	xor a
	ld h,a
	ld l,a
	call 2f
	ex (sp),hl
	ld l,b
	ld b,h
	ex (sp),hl
	call 2f
	ex (sp),hl
	ld h,b			; H and L are now the two lowest bytes of the product
	ld (algol_arguments),hl
	pop hl
	ex (sp),hl
	ld b,l
	pop hl
	call 2f
	ld e,a
	push hl
	ld hl,(algol_arguments)
	ld a,h
	or l
	pop hl
	ld a,b
	jr z,1f
	or 1
1:	ld d,a
	pop bc
	jp algol_real_normalise
2:	inc b			; adds B * C:DE to A:HL, and shifts the lowest byte of the sum out into B
	dec b
	jr nz,3f
	ld b,l
	ld l,h
	ld h,a
	xor a
	ret
.if Z80
3:	srl b
	.rept 8
	jr nc,4f
	add hl,de
	adc a,c
4:	rra
	rr h
	rr l
	rr b
	.endr
	ret
.else
3:	ld c,a
	ld a,b
	rra
	ld b,a
	call 4f
	ld a,c
	ret
4:	call 5f
5:	call 6f
6:	call 7f
7:	ld a,c
	jp nc,8f
	add hl,de
	ld a,(algol_real_scratch+2)
	adc a,c
8:	rra
	ld c,a
	.irp half,h,l,b
	ld a,\half
	rra
	ld \half,a
	.endr
	ret
.endif

;; keeps-memory
algol_real_divide:
	call algol_real_unpack_both
	inc d			; dividing by zero is multiplying by infinity, and the other way round
	dec d
	jr z,1f
	push af
	ld a,d
	rra
	jr nc,2f
	or 2
2:	and 3
	ld d,a
	pop af
1:	or d
	jp nz,algol_real_special
	push hl
	ld hl,(algol_arguments)
	call algol_negate_16
	add hl,bc
	ld bc,127
	add hl,bc
	ex (sp),hl
	push hl
	ld hl,(algol_real_scratch)	; the divisor is negated, in C:DE
	xor a
	sub l
	ld l,a
	ld a,0
	sbc a,h
	ld h,a
	ld a,(algol_real_scratch+2)
	cpl
	ccf
	adc a,0
	ld (algol_real_scratch+2),a
	ld c,a
	ld a,e
	ex de,hl
	pop hl
	ld b,1
	or a
	call 6f
	push bc
	call 4f
	push bc
	call 4f
	push bc
	ld b,0x40
	call 5f
	or h
	or l
	add a,0xFF
	ld a,b			; two more bits, and whether anything remains
	rla
	rrca
	rrca
	rrca
	ld d,a
	pop hl
	ld a,h
	pop hl
	ld l,a
	pop af
	ld e,a
	pop bc
	jp algol_real_normalise
4:	ld b,1			; shifts bits of the quotient into B until its one comes out; the remainder is A:HL
5:	add hl,hl
	rla
.if Z80
6:	jr c,7f
	add hl,de
	adc a,c
	jr c,8f
	sbc hl,de
	sbc a,c
	jr 8f
7:	add hl,de
	adc a,c
	scf
8:	rl b
.else
6:	ld c,a
	ld a,(algol_real_scratch+2)
	jp c,7f
	push hl
	add hl,de
	adc a,c
	jp nc,9f
	inc sp
	inc sp
	ld c,a
	jp 8f
7:	add hl,de
	adc a,c
	ld c,a
	scf
	push hl
9:	pop hl
8:	ld a,b
	rla
	ld b,a
	ld a,c
.endif
	jr nc,5b
	ret

;; keeps-memory
; Returns 1 if the first is equal to the second, 2 if it is greater, 4 if it is less, and 8 if either is no number.
algol_real_compare:
	push hl
	call 5f
	jr c,4f
	push de
	ld hl,(algol_arguments)
	ex de,hl
	ld h,b
	ld l,c
	call 5f
	ex de,hl
	pop de
	jr c,4f
	ld a,d
	xor h
	jp m,2f
	ld a,d
	cp h
	jr nz,1f
	ld a,e
	cp l
	jr nz,1f
	pop hl
	ld a,l
	sub c
	ld l,a
	ld a,h
	sbc a,b
	push hl
	jr c,1f
	or l
	jr z,3f
1:	rra			; the smaller magnitude is the less, unless both are negative
	xor d
	pop hl
	ld l,4
	ret m
	ld l,2
	ret
2:	ld a,d			; the signs decide, unless both are zero
	or h
	and 0x7F
	or e
	or l
	or b
	or c
	pop hl
	push hl
	or h
	or l
	jr nz,1b
3:	pop hl
	ld l,1
	ret
4:	pop hl
	ld l,8
	ret
5:	ld a,h			; sets the carry if DE:HL is no number
	or l
	add a,0xFF
	ld a,e
	adc a,0x7F
	ret nc
	ld a,d
	or 0x80
	add a,1
	ret

;; pure
algol_real_of_signed_16:
	ld a,h
	rla
	sbc a,a
	ld d,a
	ld e,a
algol_real_of_signed_32:
	ld a,d
	or a
	push af
	call m,algol_negate_32
	pop af
	jr 1f
algol_real_of_32:
	xor a
1:	ld (algol_real_sign),a
	ld a,l
	ld l,h
	ld h,e
	ld e,d
	ld d,a
	ld bc,127+31
	jp algol_real_normalise

;; pure
; Truncates. The result is arbitrary if 32 bits cannot hold it.
algol_real_to_32:
	ld a,d
	or a
	push af
	ld a,e
	add a,a
	ld a,d
	rla
	cpl
	add a,127+31+1
	ld c,a
	ld a,e
	or 0x80
	ld d,a
	ld e,h
	ld h,l
	ld l,0
	call algol_shift_right_32
	pop af
	ret p
	jp algol_negate_32
