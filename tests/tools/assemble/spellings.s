// Instructions as people and compilers write them, rather than as objdump prints them.
add x0, x1, x2, lsl #0
add w0, w1, #1, lsl #0
add x0, x1, #0, lsl #12
sub x0, x1, #5
sub x0, x1, #-5
add x0, x1, #-4096
sub sp, sp, #8192
cmp x0, #1, lsl 0
cmp w0, #-1
cmp w0, w1, lsl 0
add x0, sp, x1, lsl #0
add x0, x1, w2, uxtw #0
add x0, x1, w2, sxtw 0
add x0, sp, x2, uxtx
add x0, x1, x2, sxtx
add x0, sp, w2, uxtw 2
cmp x0, w1, uxtb 0
neg x0, x1, lsl 0
orr x0, x1, x2, lsl 0
mvn x0, x1, lsl 0
mov w0, #-1
mov w0, #-65537
mov w0, #-65536
mov w0, #-2147483648
mov w0, #-2147483647
mov w0, #-256
mov w0, #-16711936
mov w0, #0xffffffff
mov w0, #0xffff0000
mov x0, #0xffff0000
mov x0, #-65536
mov x0, #-65537
mov x0, #0xffffffff
mov x0, #-6148914691236517206
mov sp, #1
mov wsp, #-16
mov x0, sp
mov fp, sp
mov x0, xzr
movz x0, #0, lsl #16
movz w0, #1, lsl #0
movk x0, 0x1234, lsl 48
movn x0, #5
and w0, w1, #-16
and w0, w1, #0xfffffffffffffff0
and sp, x1, #~15
bic x0, x1, #15
bic w0, w1, #0x80000000
bic w0, w1, #0xffff0000
tst w0, #-2147483648
lsl x0, x1, #0
lsl w0, w1, #31
lsr x0, x1, #0
ror w0, w1, 3
uxtw x0, w1
uxtb x0, w1
uxth x0, w1
sxtw x0, w1
ubfiz x0, x1, #0, #4
bfi w0, w1, #0, #4
sbfiz x0, x1, 0, 32
bfc x0, #0, #4
csel x0, x1, x2, hs
cset w0, lo
ccmp x0, 0, 4, ne
ldr x0, [x1, #0]
ldr x0, [x1, 3]
ldr x0, [x1, -8]
ldr x0, [x1, #0]!
ldr x0, [x1, x2, lsl #0]
ldr x0, [x1, x2, lsl 3]
ldrb w0, [x1, x2, lsl #0]
ldrb w0, [x1, w2, sxtw 0]
ldrb w0, [x1, w2, sxtw]
ldrh w0, [x1, w2, uxtw 0]
ldr q0, [x1, x2, lsl 4]
ldr b0, [x1, x2, lsl 0]
str q0, [sp, -16]!
ldur x0, [x1, 0]
ldp x0, x1, [sp, 0]
stp fp, lr, [sp, -16]!
ldxr x0, [x1, #0]
stlxr w0, x1, [x2]
ldar w0, [x1]
prfm pldl1keep, [x0, 8]
prfm 6, [x0]
prfm #0, [x0, x1]
prfm #0, [x0, -8]
prfum #0, [x0, 1]
prfm #3, .+8
ld1 {v0.4s, v1.4s, v2.4s}, [x0]
ld1 {v0.4s - v1.4s}, [x0], 32
ld1 { v31.16b, v0.16b }, [x0], x2
ld1 {v0.s}[1], [x0]
st4 {v0.b-v3.b}[15], [x0], #4
tbl v0.8b, {v1.16b - v2.16b}, v3.8b
movi v0.4s, 0
movi v0.2d, 0
movi v0.2d, #-1
movi v0.2d, 0xffffffffffffffff
movi d0, #0
movi v0.16b, 0xffffffffffffffc3
movi v0.16b, #-1
movi v0.4s, 0xffffffffffffff80, lsl 24
movi v0.4s, 0x1, lsl 0
movi v0.4s, 0x1, msl 8
movi v0.8h, -2
mvni v0.4s, 0
mvni v0.4s, -128, lsl 24
bic v0.4s, #255, lsl #8
mov v0.16b, v1.16b
mov v0.8b, v1.8b
not v0.16b, v1.16b
mvn v0.8b, v1.8b
mov v0.s[1], w1
ins v0.d[1], v1.d[0]
mov x0, v0.d[1]
umov w0, v0.s[0]
dup v0.4s, v1.s[0]
dup d0, v1.d[1]
sxtl v0.8h, v1.8b
sshll v0.8h, v1.8b, #0
ushll2 v0.4s, v1.8h, 0
shll v0.8h, v1.8b, 8
cmeq v0.4s, v1.4s, 0
cmle v0.4s, v1.4s, #0
fcmeq v0.4s, v1.4s, 0
fcmlt s0, s1, #0.0
fcmp d0, #0
fcmpe s0, #0.0
fmov d0, 1.0e+0
fmov d0, #1
fmov s0, -2.5e-1
fmov s0, wzr
fmov v0.2d, 5.0e-1
fmov x0, v1.d[1]
fcvtzs w0, s0, #3
ext v0.16b, v1.16b, v2.16b, 8
svc 0
brk #1000
hint 34
hint #0
hint #1
hint 4
hint 5
hint 25
nop
dmb ish
dmb 11
dsb sy
isb sy
isb 15
clrex
mrs x0, TPIDR_EL0
mrs x0, s3_3_c13_c0_2
mrs x0, CurrentEL
msr fpcr, xzr
msr DAIFSet, #2
msr SPSel, #1
msr SPSel, x0
dc zva, x0
ic iallu
tlbi vmalle1
sys #3, c7, c4, #1, x0
sysl x0, 1, c2, c3, 4
ret x30
ret lr
br ip0
b .+8
b 8
bl .-4
b.hs .
bne .+4
b.al .
cbz w0, .+4
tbz x0, 3, .+8
tbz x0, #63, .
adr x0, .+1
ldr w0, .+8
ldrsw x0, .-8
rev64 x0, x1
rev x0, x1
crc32cx w0, w1, x2
aese v0.16b, v1.16b
pmull2 v0.1q, v1.2d, v2.2d
ADD X0,X1,X2,LSL#3
mov x0, #'a'
mov x0, #1+2&3
