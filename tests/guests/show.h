// The guests print what they observe, and the tests compare that with what they print under QEMU.
#define _GNU_SOURCE
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void show(const char *call, long result) {
  if (result == -1) printf("%s: %s\n", call, strerrorname_np(errno));
  else printf("%s: %ld\n", call, result);
}

#define SHOW(call) show(#call, (long)(call))
