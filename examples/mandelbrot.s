// Draws the Mandelbrot set, four points at a time with Advanced SIMD:  armature run examples/mandelbrot.s

        .equ    COLUMNS, 72             // a multiple of four
        .equ    ROWS, 23
        .equ    TURNS, 30
        .equ    STDOUT, 1
        .equ    SYS_write, 64
        .equ    SYS_exit, 93

        .text
        .global _start
_start:
        adrp    x19, picture
        add     x19, x19, :lo12:picture
        mov     x20, x19                // where the next characters go

        adr     x0, view
        ld4r    {v16.4s-v19.4s}, [x0], #16      // left, top, width of a column, height of a row
        ld1     {v20.4s}, [x0]
        fmla    v16.4s, v20.4s, v18.4s  // the real parts of the first four columns
        fmov    v21.4s, #4.0
        fmul    v18.4s, v18.4s, v21.4s
        ldr     q22, shades

        mov     w21, #ROWS
next_row:
        mov     v23.16b, v16.16b
        mov     w22, #COLUMNS / 4
1:      bl      count_turns
        ushr    v0.4s, v0.4s, #1
        xtn     v0.4h, v0.4s
        xtn     v0.8b, v0.8h
        tbl     v0.8b, {v22.16b}, v0.8b
        str     s0, [x20], #4
        fadd    v23.4s, v23.4s, v18.4s
        subs    w22, w22, #1
        b.ne    1b

        mov     w0, #'\n'
        strb    w0, [x20], #1
        fadd    v17.4s, v17.4s, v19.4s
        subs    w21, w21, #1
        b.ne    next_row

        mov     x0, #STDOUT
        mov     x1, x19
        sub     x2, x20, x19
        mov     x8, #SYS_write
        svc     #0
        mov     x0, #0
        mov     x8, #SYS_exit
        svc     #0

// For four points c = v23 + i v17, counts in v0 the turns of z = z^2 + c that stay within a radius of 2.
count_turns:
        movi    v0.4s, #0
        movi    v1.4s, #0               // z = v1 + i v2
        movi    v2.4s, #0
        mov     w0, #TURNS
1:      fmul    v3.4s, v1.4s, v1.4s
        fmul    v4.4s, v2.4s, v2.4s
        fadd    v5.4s, v3.4s, v4.4s
        fcmge   v5.4s, v21.4s, v5.4s    // -1 in each lane that is still inside
        umaxv   s6, v5.4s
        fmov    w1, s6
        cbz     w1, 2f
        sub     v0.4s, v0.4s, v5.4s
        fmul    v2.4s, v1.4s, v2.4s
        fadd    v2.4s, v2.4s, v2.4s
        fadd    v2.4s, v2.4s, v17.4s
        fsub    v1.4s, v3.4s, v4.4s
        fadd    v1.4s, v1.4s, v23.4s
        subs    w0, w0, #1
        b.ne    1b
2:      ret

        .section .rodata
        .balign 16
view:   .float  -2.125, -1.1, 0.04, 0.1
        .float  0, 1, 2, 3
shades: .ascii  "  .,:;-=+*oxO%&@"

        .bss
picture:
        .space  (COLUMNS + 1) * ROWS
