; Filling and copying BC bytes, of which there may be none.

;;
; Fills memory at HL with E.
algol_fill:
	ld a,b
	or c
	ret z
.if Z80
	ld (hl),e
	dec bc
	ld d,h
	ld e,l
	inc de
	ld a,b
	or c
	ret z
	ldir
.else
	dec bc
	inc b
	inc c
1:	ld (hl),e
	inc hl
	dec c
	jp nz,1b
	dec b
	jp nz,1b
.endif
	ret

;;
; Copies from HL to DE, upwards.
algol_copy:
	ld a,b
	or c
	ret z
.if Z80
	ldir
.else
	dec bc
	inc b
	inc c
1:	ld a,(hl)
	ld (de),a
	inc hl
	inc de
	dec c
	jp nz,1b
	dec b
	jp nz,1b
.endif
	ret

;;
; The same, where the two may overlap.
algol_move:
	ld a,l
	sub e
	ld a,h
	sbc a,d
	jp nc,algol_copy
	add hl,bc
	ex de,hl
	add hl,bc
1:	ld a,b
	or c
	ret z
	dec bc
	dec de
	dec hl
	ld a,(de)
	ld (hl),a
	jr 1b
