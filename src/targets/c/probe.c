/* Prints the C library's name, its version, the system and the compiler, a line each. */
#include <stdio.h>

/* A library that borrows another's headers or macros comes before that other. */
#if defined(SPEC_ON_GLIBC)
#include <gnu/libc-version.h>
#define LIBRARY "glibc\n%s", gnu_get_libc_version()
#elif defined(SPEC_ON_MUSL)
#define LIBRARY "musl\nunknown"
#elif defined(__UCLIBC__)
#define LIBRARY "uclibc%s\n%d.%d.%d", __UCLIBC_MAJOR__ > 0 ? "-ng" : "", __UCLIBC_MAJOR__, __UCLIBC_MINOR__, __UCLIBC_SUBLEVEL__
#elif defined(__EMSCRIPTEN__)
#ifndef __EMSCRIPTEN_major__
#include <emscripten/version.h>
#endif
#define LIBRARY "emscripten\n%d.%d.%d", __EMSCRIPTEN_major__, __EMSCRIPTEN_minor__, __EMSCRIPTEN_tiny__
#elif defined(__wasi__)
#define LIBRARY "wasi-libc\nunknown"
#elif defined(__COSMOPOLITAN_MAJOR__)
#define LIBRARY "cosmopolitan\n%d.%d.%d", __COSMOPOLITAN_MAJOR__, __COSMOPOLITAN_MINOR__, __COSMOPOLITAN_PATCH__
#elif defined(__LLVM_LIBC__)
#define LIBRARY "llvm-libc\nunknown"
#elif defined(__BIONIC__) && defined(__ANDROID_API__)
#define LIBRARY "bionic\nAPI %d", __ANDROID_API__
#elif defined(__BIONIC__)
#define LIBRARY "bionic\nunknown"
#elif defined(__OHOS__)
#define LIBRARY "openharmony\nunknown"
#elif defined(__Fuchsia__)
#define LIBRARY "fuchsia\nunknown"
#elif defined(__WINPTHREADS_VERSION) || defined(__WINPTHREADS_VERSION_MAJOR)
#define LIBRARY "winpthreads\n" __MINGW64_VERSION_STR
#elif defined(__CYGWIN__)
#define OF_THE_SYSTEM "cygwin"
#elif defined(__PICOLIBC_VERSION__)
#define LIBRARY "picolibc\n" __PICOLIBC_VERSION__
#elif defined(_NEWLIB_VERSION)
#define LIBRARY "newlib\n" _NEWLIB_VERSION
#elif defined(__APPLE__)
#define OF_THE_SYSTEM "darwin"
#elif defined(__DragonFly__)
#define OF_THE_SYSTEM "dragonfly"
#elif defined(__FreeBSD__)
#define OF_THE_SYSTEM "freebsd"
#elif defined(__NetBSD__)
#define OF_THE_SYSTEM "netbsd"
#elif defined(__OpenBSD__)
#define OF_THE_SYSTEM "openbsd"
#elif defined(__illumos__)
#define OF_THE_SYSTEM "illumos"
#elif defined(__sun)
#define OF_THE_SYSTEM "solaris"
#elif defined(__HAIKU__)
#define OF_THE_SYSTEM "haiku"
#elif defined(__QNX__)
#define OF_THE_SYSTEM "qnx"
#else
#define LIBRARY "libc\nunknown"
#endif

#ifdef OF_THE_SYSTEM
#include <sys/utsname.h>

/* The library comes with the kernel, and has its version. */
static void print_library(void) {
    struct utsname system;
    printf(OF_THE_SYSTEM "\n%s", uname(&system) >= 0 && system.release[0] ? system.release : "unknown");
}
#else
static void print_library(void) { printf(LIBRARY); }
#endif

int main(void) {
    print_library();
    putchar('\n');

#if defined(__x86_64__)
    printf("x86_64 ");
#elif defined(__i386__)
    printf("i386 ");
#elif defined(__aarch64__)
    printf("aarch64 ");
#elif defined(__arm__)
    printf("arm ");
#elif defined(__riscv)
    printf("riscv ");
#elif defined(__wasm__)
    printf("wasm%d ", (int)sizeof(void *) * CHAR_BIT);
#endif
#if defined(__linux__)
    puts("Linux");
#elif defined(_WIN32)
    puts("Windows");
#elif defined(__EMSCRIPTEN__)
    puts("Node.js");
#elif defined(__APPLE__)
    puts("macOS");
#else
    puts("POSIX");
#endif

#if defined(__clang__)
    printf("clang %d.%d.%d\n", __clang_major__, __clang_minor__, __clang_patchlevel__);
#elif defined(__GNUC__)
    printf("gcc %d.%d.%d\n", __GNUC__, __GNUC_MINOR__, __GNUC_PATCHLEVEL__);
#else
    puts("unknown");
#endif
    return 0;
}
