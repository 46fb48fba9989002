// Prints a greeting and exits:  armature run examples/hello.s

        .equ    STDOUT, 1
        .equ    SYS_write, 64
        .equ    SYS_exit, 93

        .text
        .global _start
_start:
        mov     x0, #STDOUT
        adr     x1, greeting
        mov     x2, #greeting_length
        mov     x8, #SYS_write
        svc     #0

        mov     x0, #0
        mov     x8, #SYS_exit
        svc     #0

        .section .rodata
greeting:
        .ascii  "Hello, world!\n"
        greeting_length = . - greeting
