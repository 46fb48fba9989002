// Run in an empty folder.
#include "show.h"
#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <sys/vfs.h>

static char buffer[1 << 17];
static char *volatile wild = (char *)16;

static void reading_and_writing(void) {
  int file = open("data", O_RDWR | O_CREAT | O_EXCL, 0666);
  SHOW(open("data", O_RDWR | O_CREAT | O_EXCL, 0666));
  SHOW(write(file, "0123456789", 10));
  SHOW(write(file, wild, 1));
  SHOW(lseek(file, -4, SEEK_END));
  SHOW(lseek(file, -40, SEEK_CUR));
  int copy = dup(file);
  SHOW(read(copy, buffer, 2));
  SHOW(lseek(file, 0, SEEK_CUR));
  SHOW(read(file, wild, 1));
  SHOW(pwrite(file, "ab", 2, 20));
  SHOW(pread(file, buffer, 100, 8));
  SHOW(memcmp(buffer, "89\0\0\0\0\0\0\0\0\0\0ab", 14));
  struct iovec parts[] = {{buffer, 3}, {buffer + 10, 0}, {buffer + 3, 4}};
  SHOW(preadv(file, parts, 3, 1));
  SHOW(writev(file, parts, 3));
  SHOW(fcntl(file, F_SETFL, O_APPEND));
  SHOW(write(copy, "!", 1));
  SHOW(lseek(file, 0, SEEK_CUR));
  SHOW(fcntl(copy, F_GETFL) & (O_ACCMODE | O_APPEND));
  SHOW(fcntl(file, F_DUPFD_CLOEXEC, 100));
  SHOW(fcntl(100, F_GETFD));
  SHOW(dup2(file, 100));
  SHOW(fcntl(100, F_GETFD));
  SHOW(close(100));
  SHOW(close(100));
  SHOW(ftruncate(file, 15));
  SHOW(fsync(file));
  SHOW(isatty(file) ? 0 : -1);
  SHOW(write(open("data", O_RDONLY), "x", 1));
  SHOW(pread(file, buffer, 100, 2));
  // Linux lends a file's pages to the reader, who would see later changes. So this file is never changed again.
  int sent = open("sent", O_RDWR | O_CREAT, 0666);
  unlink("sent");
  SHOW(write(sent, buffer, 13));
  off_t offset = 2;
  fflush(stdout);
  SHOW(sendfile(1, sent, &offset, 100));
  SHOW(offset);
}

static void attributes(void) {
  struct stat status;
  struct statx extended;
  struct statfs system;
  SHOW(chmod("data", 0640));
  struct timespec times[] = {{1000, 5000}, {1234567890, 123456000}};
  SHOW(utimensat(AT_FDCWD, "data", times, 0));
  times[0].tv_sec = 77;
  times[1].tv_nsec = UTIME_OMIT;
  SHOW(futimens(open("data", O_RDONLY), times));
  SHOW(stat("data", &status));
  printf("%o %ld %ld %ld.%ld\n", status.st_mode, status.st_size, status.st_atime, status.st_mtime, status.st_mtim.tv_nsec);
  SHOW(statx(AT_FDCWD, "data", 0, STATX_BASIC_STATS, &extended));
  printf("%o %lld %lld.%u\n", extended.stx_mode, extended.stx_size, extended.stx_mtime.tv_sec, extended.stx_mtime.tv_nsec);
  SHOW(extended.stx_ino == status.st_ino && extended.stx_nlink == 1 && extended.stx_uid == getuid());
  SHOW(statfs(".", &system) == 0 && system.f_bsize > 0);
  SHOW(access("data", X_OK));
  SHOW(chown("data", -1, getgid()));
  SHOW(truncate("data", 3));
  SHOW(stat("data/", &status));
  SHOW(stat("data/x", &status));
  SHOW(stat("", &status));
}

static int is_visible(const struct dirent *entry) { return entry->d_name[0] != '.'; }

static void names(void) {
  struct stat status;
  umask(027);
  SHOW(mkdir("folder", 0777));
  SHOW(mkdir("folder/", 0777));
  SHOW(stat("folder", &status) ? -1 : status.st_mode & 0777);
  int folder = open("folder", O_RDONLY | O_DIRECTORY);
  SHOW(open("data", O_RDONLY | O_DIRECTORY));
  SHOW(read(folder, buffer, 1));
  SHOW(linkat(AT_FDCWD, "data", folder, "caf\xe9", 0));
  SHOW(symlinkat("../data", folder, "soft"));
  SHOW(symlink("loop", "loop"));
  SHOW(open("loop", O_RDONLY));
  SHOW(open("folder/soft", O_RDONLY | O_NOFOLLOW));
  SHOW(readlink("folder/soft", buffer, 4));
  SHOW(readlink("data", buffer, 4));
  SHOW(rename("folder", "moved"));
  SHOW(fstatat(folder, "soft", &status, 0) ? -1 : (long)status.st_nlink);
  SHOW(fstatat(folder, "soft", &status, AT_SYMLINK_NOFOLLOW) ? -1 : status.st_size);
  SHOW(renameat2(AT_FDCWD, "data", folder, "soft", RENAME_NOREPLACE));
  SHOW(mkdirat(folder, "inner", 0777));
  SHOW(symlink("moved/inner", "shortcut"));
  SHOW(access("shortcut/../soft", F_OK));
  SHOW(rmdir("shortcut/"));
  SHOW(rmdir("moved"));
  SHOW(rmdir("moved/inner/."));
  SHOW(unlink("moved/inner"));
  struct dirent **entries;
  for (int index = 0, count = scandir("moved", &entries, is_visible, alphasort); index < count; index++)
    printf("%s %d\n", entries[index]->d_name, entries[index]->d_type);
  SHOW(chdir("shortcut"));
  puts(strrchr(getcwd(buffer, sizeof buffer), '/'));
  SHOW(getcwd(buffer, 2) ? 0 : -1);
  SHOW(fchdir(folder));
  SHOW(unlink("caf\xe9"));
  SHOW(chdir("soft"));
}

static void pipes(void) {
  int ends[2], unread;
  SHOW(pipe2(ends, O_NONBLOCK));
  SHOW(read(ends[0], buffer, 1));
  struct pollfd polled[] = {{ends[0], POLLIN}, {ends[1], POLLOUT}, {900, POLLIN}, {-1, POLLIN}};
  SHOW(poll(polled, 1, 5));
  SHOW(write(ends[1], buffer, sizeof buffer));
  SHOW(write(ends[1], buffer, 1));
  SHOW(ioctl(ends[0], FIONREAD, &unread) ? -1 : unread);
  SHOW(poll(polled, 4, -1));
  printf("%x %x %x %x\n", polled[0].revents, polled[1].revents, polled[2].revents, polled[3].revents);
  fd_set readable, writable;
  FD_ZERO(&readable);
  FD_SET(ends[0], &readable);
  FD_ZERO(&writable);
  FD_SET(ends[1], &writable);
  SHOW(select(ends[1] + 1, &readable, &writable, NULL, NULL));
  SHOW(FD_ISSET(ends[0], &readable) && !FD_ISSET(ends[1], &writable));
  SHOW(lseek(ends[0], 0, SEEK_SET));
  close(ends[1]);
  SHOW(read(ends[0], buffer, sizeof buffer));
  SHOW(poll(polled, 1, -1) ? polled[0].revents : 0);
  SHOW(read(ends[0], buffer, 1));

  SHOW(mkfifo("named", 0666));
  SHOW(mkfifo("named", 0666));
  int named = open("named", O_RDWR | O_NONBLOCK);
  SHOW(read(named, buffer, 1));
  polled[0].fd = named;
  SHOW(poll(polled, 1, 5));
  SHOW(write(named, "ab", 2));
  SHOW(poll(polled, 1, -1));
  SHOW(read(named, buffer, 9));
  SHOW(read(named, buffer, 9));
}

int main(void) {
  reading_and_writing();
  attributes();
  names();
  pipes();
}
