# Every kind of statement, for comparison with GNU as and ld.
        .arch armv8-a+crypto
        .file "directives.s"
        .global _start, table
        .type _start, %function
count   .req w9
        .set step, 1
_start: .cfi_startproc
1:      mov count, #step ; b 1f /* a comment
        of two lines */
        .set step, step + 1
1:      add count, count, #step // "not a string
        cbnz count, 1b
        .unreq count
        ldr x0, =0x123456789abcdef
        ldr w1, =-1
        ldr x2, =table
        ldr x3, =table
        ldr lr, =lo + 4
        ldr d0, =0x4000000000000000
        ldrsw x4, =-2
        adrp x0, table + 8
        ldr x1, [x0, #:lo12:table + 8]
        add x0, x0, :lo12:table
        movz x0, #:abs_g3:table
        movk x0, #:abs_g2_nc:table
        movk x0, #:abs_g1_nc:table
        movk x0, #:abs_g0_nc:table
        movz x0, #:abs_g1:table
        mov x0, #later + 2
        mov w0, #';'
        mov w0, '"'
        mov w0, #'\n'
        b lo
lo:     b.lo x1
x1:     mov x0, x1
        .cfi_endproc
        .ltorg
        .byte 1
        .inst 0xd503201f, 1 << 4
        .byte 2
        .p2align 5
        .rept 2
2:
        .rept 3
        b 2b
        .endr
        .endr
        .rept 0
        never
        .endr
        .p2align 6,,3
        .balign 16, 0xee
        ldr x0, =1f
1:      ret
        .size _start, . - _start

        .data
        .balign 8
table:  .quad _start, table + 1, -1, 0xffffffffffffffff
        .xword . - table
        .word 1b - ., 010, 0b101, 0XaB, 'a'
        .long 1 + 2 * 3, (1 + 2) * 3, 1 + 2 & 2, 1 << 4 + 1, -7 / 2, -7 % 2, ~0 >> 60, 6 ^ 3 | 8
        .int 1 < 2, 1 == 2, 1 != 2, 2 >= 2, 1 && 2, 0 || 0, !5, 1 + 1 == 2
        .hword -32768, 65535
        .short later
        .byte -128, 255, ',', end - table - 100
        .float 1.5, -0.1, 1e-45, 3, inf, nan
        .double 3.141592653589793, -0.0, 4.9e-324, -inf, nan
        .ascii "a;b//c/*d", "\t\"\\\101\x41\0"
        .asciz "é", ""
        .string "one" "two"
        .space 3, 0x55
        .skip 2
        .zero 1
        .fill 2, 3, 0x123456
        .fill 1, 8, -1
        . = . + 3
        .align 3
end:    later = (end - table) / 4

        .section .rodata.words, "aM", @progbits, 4
        .4byte zeros
        .section .note.GNU-stack, "", @progbits
        .bss
zeros:  .space 100
        .comm shared, 16, 8
        .text
        adr x0, shared
