; The code procedures of checksum.alg, in instructions that both processors have. docs/cpm.md gives the convention.
	.globl crc, extremes
	.text

; HL: the string, which ends with a zero. The result goes back in HL.
crc:	ex de,hl
	ld hl,0
1:	ld a,(de)
	or a
	ret z
	inc de
	xor h
	ld h,a
	ld b,8
2:	add hl,hl
	jp nc,3f
	ld a,h
	xor 0x10
	ld h,a
	ld a,l
	xor 0x21
	ld l,a
3:	dec b
	jp nz,2b
	jp 1b

; HL: the first element. DE: n. BC: the address of least. The fourth word, that of greatest, is at algol_arguments.
extremes:
	ld a,d
	or e
	jp z,empty
	push bc
	push hl
	push de
	ld a,0x80		; take an element that is less
	call search
	pop de
	pop hl
	ex (sp),hl
	ld (hl),c
	inc hl
	ld (hl),b
	pop hl
	xor a			; take one that is not
	call search
	ld hl,(algol_arguments)
	ld (hl),c
	inc hl
	ld (hl),b
	ret

; Leaves in BC the last of DE elements at HL that compared with the best so far as the top bit of A asks.
search:	ld (wanted),a
	ld c,(hl)
	inc hl
	ld b,(hl)
1:	dec de
	ld a,d
	or e
	ret z
	push de
	inc hl
	ld e,(hl)
	inc hl
	ld d,(hl)
	ld a,e			; the top bit of A: DE < BC, with signs
	sub c
	ld a,d
	sbc a,b
	rra
	xor d
	xor b
	push hl
	ld hl,wanted
	xor (hl)
	pop hl
	jp m,2f
	ld b,d
	ld c,e
2:	pop de
	jp 1b

empty:	ld hl,1f
	jp algol_report_fatal
1:	db "there are no elements to compare",0

	.bss
wanted:	.space 1
