; Just enough of CP/M for simh's Altair: the console is the paper tape punch, and the end of the run halts.
	.text
	.org 0
	halt
	.org 5
	jp 0xFE06
	.org 0x10
	ld hl,bdos		; the start: moves the BDOS to the top of memory
	ld de,0xFE06
	ld b,end-bdos
1:	ld a,(hl)
	ld (de),a
	inc hl
	inc de
	dec b
	jp nz,1b
	ld sp,0xFF00
	jp 0x100
bdos:	ld a,c
	cp 2
	ret nz
	ld a,e
	out (0x13),a
	ret
end:
