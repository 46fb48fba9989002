// Freestanding C that makes a compiler use jump tables, constant pools, floating point and vectors.
static long call(long number, long a, long b, long c) {
  register long x8 __asm__("x8") = number, x0 __asm__("x0") = a, x1 __asm__("x1") = b, x2 __asm__("x2") = c;
  __asm__ volatile("svc 0" : "+r"(x0) : "r"(x8), "r"(x1), "r"(x2) : "memory");
  return x0;
}

static char line[32];
static const char *const names[] = {"mix ", "sum ", "root "};
signed char bytes[64];
float samples[64];
unsigned seed = 12345;

static void show(int name, unsigned long value) {
  int length = 0;
  for (const char *c = names[name]; *c; c++) line[length++] = *c;
  for (int shift = 60; shift >= 0; shift -= 4) line[length++] = "0123456789abcdef"[value >> shift & 15];
  line[length++] = '\n';
  call(64, 1, (long)line, length);
}

__attribute__((noinline)) static long mix(long x, unsigned how) {
  switch (how % 12) {
    case 0: return x * 0x123456789abcdefUL;
    case 1: return x / 7;
    case 2: return x & -256;
    case 3: return (int)x ^ -65537;
    case 4: return __builtin_bswap64(x);
    case 5: return x + __builtin_popcountl(x);
    case 6: return x < 0 ? ~x : x - 8192;
    case 7: return x + (short)how;
    case 8: return x ^ (unsigned long)x >> 17;
    case 9: return ((unsigned __int128)x * how >> 64) + x;
    default: return x | 0x5555555555555555;
  }
}

void _start(void) {
  long x = 1;
  for (int i = 0; i < 64; i++) bytes[i] = x = mix(x, (seed = seed * 1103515245 + 12345) >> 8);
  show(0, x);
  int sum = 0;
  for (int i = 0; i < 64; i++) bytes[i] = (bytes[i] ^ -61) + 3;
  for (int i = 0; i < 64; i++) samples[i] = bytes[i] * 0.25f + 0.75f;
  for (int i = 0; i < 64; i++) sum += bytes[i] * (int)samples[i];
  show(1, sum);
  double root = 1.0;
  for (int i = 0; i < 20; i++) root = (root + (sum + 0.1) / root) * 0.5;
  show(2, root * 1e6);
  call(93, 7, 0, 0);
}
