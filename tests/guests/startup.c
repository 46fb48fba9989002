// Built static, static-PIE and dynamic.
#include "show.h"
#include <execinfo.h>
#include <link.h>
#include <math.h>
#include <signal.h>
#include <sys/auxv.h>

extern const ElfW(Ehdr) __ehdr_start;
extern char _start[];
static __thread int counter = 41;
static char zeros[100000];
static void *return_address;

static void unwind(int signal) {
  void *frames[32];
  int found = 0;
  for (int index = backtrace(frames, 32); index-- > 0;) found |= frames[index] == return_address;
  printf("unwound through the signal frame: %d\n", found);
}

static __attribute__((noinline)) int interrupted(void) {
  return_address = __builtin_return_address(0);
  signal(SIGUSR1, unwind);
  return raise(SIGUSR1) + 1;
}

int main(int argc, char **argv) {
  char path[4096] = "";
  for (int index = 0; index < argc; index++) printf("[%s]\n", argv[index]);
  printf("%s %.17g\n", getenv("GREETING"), exp(argc) * sin(argc));
  SHOW(++counter + zeros[0] + zeros[sizeof zeros - 1]);
  SHOW(getauxval(AT_PAGESZ));
  SHOW(getauxval(AT_HWCAP) & 0xfb);
  SHOW(getauxval(AT_PHDR) == (unsigned long)&__ehdr_start + __ehdr_start.e_phoff);
  SHOW(getauxval(AT_ENTRY) == (unsigned long)_start);
  SHOW(getauxval(AT_BASE) != 0);
  printf("%s %s\n", (char *)getauxval(AT_PLATFORM), (char *)getauxval(AT_EXECFN));
  if (readlink("/proc/self/exe", path, sizeof path) > 0) puts(path);
  return interrupted() + 2;
}
