; Reports of run-time errors. The compiler supplies LINES, which pairs the return address of each call that can fail
; with its line.

;; faults
algol_stack_overflow:
	ld hl,STACK_MESSAGE
	jp algol_report_fatal

;; faults
; Ends the run with the message at HL.
algol_report_fatal:
	call algol_find_line
	ld b,h
	ld c,l
	ld hl,(BASE+6)
	ld sp,hl
	push bc
	push de
	call algol_finish
	pop de
	pop hl
	ld bc,1f
	call algol_print_report
	jp BASE
1:	db 13,10,"run-time error",0

;; faults
; Prints the message at HL under the heading at DE, and goes on.
algol_report:
	push de
	call algol_find_line
	pop bc
	call algol_print_report
	ld de,0
	ld c,108
	jp BASE+5

;;
; Finds the first return address on the stack that LINES has. Returns the line, or 0, in DE, and keeps HL.
algol_find_line:
	push hl
	ld hl,4
	add hl,sp
	ld b,32
1:	ld e,(hl)
	inc hl
	ld d,(hl)
	inc hl
	push hl
	ld hl,LINES-2
2:	inc hl
	inc hl
	ld c,(hl)
	inc hl
	ld a,(hl)
	inc hl
	or a
	jr z,3f
	xor d
	jr nz,2b
	ld a,c
	xor e
	jr nz,2b
	ld e,(hl)
	inc hl
	ld d,(hl)
	pop hl
	pop hl
	ret
3:	pop hl
	dec b
	jr nz,1b
	ld d,a
	ld e,a
	pop hl
	ret

; Prints the heading at BC, the line DE and the message at HL. First it sets CP/M 3's return code to failure.
algol_print_report:
	push hl
	push de
	push bc
	ld de,0xFF00
	ld c,108
	call BASE+5
	pop de
	call 1f
	pop hl
	ld a,h
	or l
	call nz,2f
	ld de,7f
	call 1f
	pop de
	call 1f
	ld de,8f
1:	ld a,(de)		; prints the text at DE
	or a
	ret z
	ld l,a
	call algol_console_put
	inc de
	jr 1b
2:	push hl			; prints the line HL
	ld de,6f
	call 1b
	pop hl
3:	ld bc,-10
	ld de,-1
4:	add hl,bc
	inc de
	jr c,4b
	push hl
	ex de,hl
	ld a,h
	or l
	call nz,3b
	pop hl
	ld de,'0'+10
	add hl,de
	jp algol_console_put
6:	db " in line ",0
7:	db ": ",0
8:	db 13,10,0
