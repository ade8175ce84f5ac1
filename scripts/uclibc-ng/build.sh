#!/bin/sh
# Builds a static uClibc-ng for x86-64 with the system's GCC. FOLDER/cc then compiles for it.
# Usage: build.sh FOLDER [TARBALL]. The tarball is by default that of Debian's uclibc-source.
set -eu

refuse() { echo "build.sh: $1" >&2; exit 2; }

[ $# -eq 1 ] || [ $# -eq 2 ] || refuse "usage: build.sh FOLDER [TARBALL]"
[ ! -x "$1/cc" ] || exit 0
tarball=${2:-/usr/src/uClibc-ng-1.0.35.tar.xz}
[ -f "$tarball" ] || refuse "there is no $tarball; install Debian 12's uclibc-source, or name a tarball"
[ "$(uname -sm)" = "Linux x86_64" ] || refuse "this builds only on x86-64 Linux"
here=$(cd "$(dirname "$0")" && pwd)
mkdir -p "$1"
folder=$(cd "$1" && pwd)

# Its makefiles cannot take a path with a space, which FOLDER may have.
work=$(mktemp -d /tmp/uclibc-ng.XXXXXX)
trap 'rm -rf "$work"' EXIT
trap 'exit 130' INT TERM HUP
mkdir "$work/source" "$work/kernel"
tar -xf "$tarball" -C "$work/source" --strip-components=1
cp -RL /usr/include/linux /usr/include/asm-generic /usr/include/x86_64-linux-gnu/asm "$work/kernel"
cd "$work/source"

# The rest is its default. A static program too needs HAVE_SHARED, for thread-local storage.
cat >.config <<END
TARGET_x86_64=y
KERNEL_HEADERS="$work/kernel"
RUNTIME_PREFIX="/"
DEVEL_PREFIX="/"
HAVE_SHARED=y
UCLIBC_HAS_THREADS_NATIVE=y
UCLIBC_HAS_WCHAR=y
UCLIBC_HAS_FENV=y
DO_C99_MATH=y
UCLIBC_SUSV3_LEGACY=y
UCLIBC_SUSV4_LEGACY=y
END
echo "build.sh: building uClibc-ng in $folder" >&2
{
    make olddefconfig &&
        make NM=echo PREFIX="$work/root" install_headers &&
        make NM=echo -j"$(nproc)" startfiles lib/libc.a
} >"$folder/build.log" 2>&1 || refuse "uClibc-ng does not build; see $folder/build.log"

mkdir -p "$folder/lib"
cp -R "$work/root/include" "$folder"
cp -R "$work/kernel/." "$folder/include"
cp lib/libc.a lib/crt*.o "$folder/lib"
# All of these are in libc.a. Without an empty one the linker would take glibc's.
for name in dl m pthread rt; do ar rc "$folder/lib/lib$name.a"; done

cat >"$folder/cc.new" <<END
#!/bin/sh
here=\$(dirname "\$0")
exec gcc -static -nostdinc -isystem "\$here/include" -isystem "$(gcc -print-file-name=include)" \\
    -B"\$here/lib" -L"\$here/lib" -Wl,--eh-frame-hdr "\$@"
END
chmod +x "$folder/cc.new"
"$folder/cc.new" -O2 -c "$here/find-object.c"
ar rs "$folder/lib/libc.a" find-object.o
# Only a finished folder has it.
mv "$folder/cc.new" "$folder/cc"
