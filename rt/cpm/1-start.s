; The start and the end of a run, and the ways into CP/M. This file sorts first, so that a program begins with it.
;
; These files are written for both processors: for the 8080 the compiler turns each `jr` into `jp`, and takes the
; `.else` part of each `.if Z80`. codegen/z80/routines.c explains the lines that begin with two semicolons.
; Arguments come in HL, DE and BC, and results go back in HL and DE.

;;
; The stack starts under the BDOS, where the command processor was; a warm start brings that back.
algol_start:
	ld hl,(BASE+6)
	ld de,__Hbss+STACK_MARGIN
	ld a,l
	sub e
	ld a,h
	sbc a,d
	jr c,1f
	ld sp,hl
	xor a
	sub e
	ld l,a
	sbc a,a
	sub d
	ld h,a
	ld (algol_stack_limit),hl
	ld hl,__Lbss
	ld de,__Hbss
	ld a,e
	sub l
	ld c,a
	ld a,d
	sbc a,h
	ld b,a
	ld e,0
	call algol_fill
	jp MAIN
1:	ld de,0xFF00
	ld c,108
	call BASE+5
	ld de,2f
	ld c,9
	call BASE+5
	jp BASE
2:	db "Not enough memory",13,10,"$"
algol_stack_limit:	; the lowest address for the stack, negated
	dw 0

;; faults
algol_stop:
	call algol_finish
	jp BASE

;;
algol_finish:
	jp 1f
1:	ret

;; keeps-bc keeps-de
; Has the function at HL called when the run ends.
algol_set_finisher:
	ld (algol_finish+1),hl
	ret

;; faults
; Compiled code stores the address of a procedure here, and calls this.
algol_call_through:
	jp 0

;; keeps-bc keeps-memory
algol_stack_room:
	ld hl,(algol_stack_limit)
	add hl,sp
	ret c
	ld hl,0
	ret

;;
; Takes HL bytes from the bottom of the stack's room, and returns their address.
algol_reserve:
	ex de,hl
	ld hl,(algol_stack_limit)
	push hl
	ld a,l
	sub e
	ld l,a
	ld a,h
	sbc a,d
	ld h,a
	ld (algol_stack_limit),hl
	pop hl
	ld de,STACK_MARGIN
	add hl,de
	jp algol_negate_16

;; pure keeps-bc keeps-de
algol_base_page:
	ld hl,BASE
	ret

;;
; Function L with the argument DE. The result is taken from A, which every version of CP/M sets.
algol_bdos:
	ld c,l
	call BASE+5
	ld l,a
	ret

;;
; Entry L with DE in BC.
algol_bios:
	ld b,d
	ld c,e
	ld h,0
	ld d,h
	ld e,l
	dec de
	ld hl,(BASE+1)
	add hl,de
	add hl,de
	add hl,de
	call 1f
	ld l,a
	ret
1:	jp (hl)

;; keeps-bc keeps-de keeps-memory
algol_console_put:
	push bc
	push de
	ld e,l
	ld c,2
	call BASE+5
	pop de
	pop bc
	ret

;;
; The Z80 puts B on the upper address lines, which some machines decode.
algol_port_in:
.if Z80
	ld b,h
	ld c,l
	in l,(c)
.else
	ld a,l
	ld (1f+1),a
1:	in a,(0)
	ld l,a
.endif
	ret

;;
algol_port_out:
.if Z80
	ld b,h
	ld c,l
	out (c),e
.else
	ld a,l
	ld (1f+1),a
	ld a,e
1:	out (0),a
.endif
	ret

;; keeps-bc keeps-de
; The Z80's refresh counter. The 8080 has nothing of the kind.
algol_refresh_count:
.if Z80
	ld a,r
	ld l,a
.else
	ld l,0
.endif
	ret
