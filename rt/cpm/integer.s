; Integer arithmetic. Of two 32-bit operands the first is in DE:HL, with its high word in DE; the second has its low
; word in BC and its high word at algol_arguments.

;; pure keeps-bc keeps-de
algol_negate_16:
	xor a
	sub l
	ld l,a
	sbc a,a
	sub h
	ld h,a
	ret

;; pure keeps-bc
algol_negate_32:
	call algol_negate_16
	ld a,h
	or l
	ex de,hl
	jr z,1f
	inc hl
1:	call algol_negate_16
	ex de,hl
	ret

;; pure keeps-bc
; HL * DE. It takes half the time if either is a byte.
algol_multiply_16:
	ld a,h
	or a
	jr z,1f
	ex de,hl
	ld a,h
	push hl
	ld hl,0
	or a
	call nz,2f
	ex (sp),hl
	ld a,l
	pop hl
	jr 2f
1:	ld a,l
	ld l,h
2:
	.rept 8
	add hl,hl
	add a,a
	jr nc,3f
	add hl,de
3:
	.endr
	ret

;; pure keeps-bc
; HL / DE, unsigned: the quotient in HL and the remainder in DE.
algol_divide_16:
	ld a,d
	or a
	jr nz,5f
	ld a,h			; a byte divides with the remainder in A
	cp e
	jr c,1f
	xor a
	ld d,16
	jr 2f
1:	ld h,l			; the high byte of the quotient is zero
	ld l,d
	ld d,8
2:	add hl,hl
	rla
	jr c,3f
	cp e
	jr c,4f
3:	sub e
	inc l
4:	dec d
	jp nz,2b
	ld e,a
	ret
5:	push bc			; a word leaves a quotient of one byte, in A
	xor a
	sub e
	ld c,a
	sbc a,a
	sub d
	ld b,a
	ld a,l
	ld l,h
	ld h,0
	call 6f
	ex de,hl
	ld l,a
	ld h,0
	pop bc
	ret
6:	call 7f			; eight steps
7:	call 8f
8:	call 9f
9:	add hl,hl
	add a,a
	jr nc,1f
	inc l
1:	inc a
	add hl,bc
	ret c
	add hl,de
	dec a
	ret

;; pure keeps-bc
; The same with signs: the quotient is truncated, and the remainder has the sign of HL.
algol_divide_signed_16:
	ld a,h
	or d
	jp p,algol_divide_16
	ld a,h
	xor d
	push af
	ld a,h
	or a
	push af
	call m,algol_negate_16
	ex de,hl
	ld a,h
	or a
	call m,algol_negate_16
	ex de,hl
	call algol_divide_16
	ex de,hl
	pop af
	call m,algol_negate_16
	ex de,hl
	pop af
	ret p
	jp algol_negate_16

;; keeps-memory
algol_multiply_32:
	push hl
	ld h,b			; each high word by the other low word
	ld l,c
	call 4f
	ex (sp),hl
	push hl
	ex de,hl
	ld hl,(algol_arguments)
	ex de,hl
	call 4f
	pop de
	push hl
	ld hl,0			; the low words, DE * BC, to 32 bits
	ld a,16
.if Z80
1:	add hl,hl
	rl e
	rl d
.else
1:	ex de,hl
	add hl,hl
	ex de,hl
	push af
	add hl,hl
	jp nc,2f
	inc e
2:	pop af
.endif
	jr nc,3f
	add hl,bc
	jr nc,3f
	inc de
3:	dec a
	jp nz,1b
	ex de,hl
	pop bc
	add hl,bc
	pop bc
	add hl,bc
	ex de,hl
	ret
4:	ld a,d			; HL * DE, quickly if DE is zero
	or e
	jp nz,algol_multiply_16
	ex de,hl
	ret

;; keeps-memory
algol_divide_32:
	call algol_remainder_32
	ld hl,(algol_high_quotient)
	ex de,hl
	ld h,b
	ld l,c
	ret

; Also leaves the low word of the quotient in BC. The divisor is written into the instructions that subtract it.
algol_remainder_32:
	push hl
	ld a,c
	ld (3f+1),a
	ld a,b
	ld (4f+1),a
	ld hl,(algol_arguments)
	ld a,l
	ld (5f+1),a
	ld a,h
	ld (6f+1),a
	or l
	ld hl,0
	jr nz,1f
	ex de,hl		; only a divisor of one word gives a quotient of two
	ld d,b
	ld e,c
	call algol_divide_16
1:	ld (algol_high_quotient),hl
	ex de,hl
	ld de,0
	pop bc
	ld a,16
2:	push af
.if Z80
	sla c
	rl b
	adc hl,hl
	rl e
	rl d
.else
	xor a
	.irp half,c,b,l,h,e,d
	ld a,\half
	rla
	ld \half,a
	.endr
.endif
	push de
	push hl
	ld a,l
3:	sub 0
	ld l,a
	ld a,h
4:	sbc a,0
	ld h,a
	ld a,e
5:	sbc a,0
	ld e,a
	ld a,d
6:	sbc a,0
	ld d,a
	jr c,7f
	inc c
	pop af
	pop af
	jr 8f
7:	pop hl
	pop de
8:	pop af
	dec a
	jr nz,2b
	ret
algol_high_quotient:
	dw 0

;; keeps-memory
algol_divide_signed_32:
	ld a,(algol_arguments+1)
	xor d
	push af
	call algol_drop_signs_32
	call algol_divide_32
	jr 1f
algol_remainder_signed_32:
	ld a,d
	or a
	push af
	call algol_drop_signs_32
	call algol_remainder_32
1:	pop af
	ret p
	jp algol_negate_32
algol_drop_signs_32:
	call 2f
	push de
	push hl
	ld hl,(algol_arguments)
	ex de,hl
	ld h,b
	ld l,c
	call 2f
	ld b,h
	ld c,l
	ex de,hl
	ld (algol_arguments),hl
	pop hl
	pop de
	ret
2:	ld a,d
	or a
	ret p
	jp algol_negate_32

;; pure keeps-bc
; These shift HL by E places.
algol_shift_left_16:
	inc e
1:	dec e
	ret z
	add hl,hl
	jr 1b

;; pure keeps-bc
algol_shift_right_16:
	ld d,0
	jr 1f
algol_shift_signed_16:
	ld d,h
1:	inc e
2:	dec e
	ret z
	ld a,d
	rla
	ld a,h
	rra
	ld h,a
	ld a,l
	rra
	ld l,a
	jr 2b

;; pure
; These shift DE:HL by C places.
algol_shift_left_32:
	inc c
1:	dec c
	ret z
	ex de,hl
	add hl,hl
	ex de,hl
	add hl,hl
	jr nc,1b
	inc e
	jr 1b

;; pure
algol_shift_right_32:
	xor a
	jr 1f
algol_shift_signed_32:
	ld a,d
	rla
	sbc a,a
1:	ld b,a			; what comes in at the top
	ld a,c
2:	sub 8
	jr c,3f
	ld l,h
	ld h,e
	ld e,d
	ld d,b
	jr 2b
3:	add a,8
	ret z
	ld c,a
4:	ld a,b
	rla
.if Z80
	rr d
	rr e
	rr h
	rr l
.else
	.irp half,d,e,h,l
	ld a,\half
	rra
	ld \half,a
	.endr
.endif
	dec c
	jr nz,4b
	ret

;; pure keeps-bc
algol_count_ones:
	ld de,0
1:	add hl,hl
	jr nc,2f
	inc e
2:	ld a,h
	or l
	jr nz,1b
	ex de,hl
	ret
