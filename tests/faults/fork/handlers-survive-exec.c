/*
 * The table of fork handlers is kept in a file that stays open across exec, so the new program's
 * fork() calls whatever now lies where the old program's handlers did.
 *
 * Breaks: atfork-cleared-by-exec
 * Kind: leak
 */
#include "../fault.h"
#include <sys/auxv.h>

#ifndef WITNESS

typedef void handler(void);
int __register_atfork(handler *prepare, handler *parent, handler *child, void *object);

enum { TABLE = 200 }; /* the file's descriptor */

/* The table holds offsets from the program's headers, which move at each exec. */
static uintptr_t to_offset(handler *at) { return at ? (uintptr_t)at - getauxval(AT_PHDR) : 0; }
static handler *to_code(uintptr_t at) { return at ? (handler *)(at + getauxval(AT_PHDR)) : NULL; }

/* What pthread_atfork() calls. */
int __register_atfork(handler *prepare, handler *parent, handler *child, void *object) {
  if (fcntl(TABLE, F_GETFD) < 0) {
    int file = memfd_create("fork-handlers", 0);
    dup2(file, TABLE);
    syscall(SYS_close, file); /* close() and write() are cancellation points */
  }
  uintptr_t row[] = {to_offset(prepare), to_offset(parent), to_offset(child)};
  syscall(SYS_write, TABLE, row, sizeof row);
  return REAL(__register_atfork)(prepare, parent, child, object);
}

__attribute__((constructor)) static void read_table(void) {
  int saved = errno;
  uintptr_t row[3];
  for (off_t at = 0; pread(TABLE, row, sizeof row, at) == sizeof row; at += sizeof row)
    REAL(__register_atfork)(to_code(row[0]), to_code(row[1]), to_code(row[2]), NULL);
  errno = saved;
}

#else

static int calls;

static void count(void) { calls++; }

int main(int argc, char **argv) {
  if (argc == 1) {
    pthread_atfork(count, NULL, NULL);
    EXPECT(execl("/proc/self/exe", argv[0], "again", NULL) != -1);
  }
  if (fork() == 0) _exit(0);
  wait(NULL);
  EXPECT(calls == 0);
}

#endif
