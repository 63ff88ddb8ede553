#!/bin/sh
# Builds the PETSc worker as OUTPUT-DIR/worldtube-petsc.
# PETSC_DIR and PETSC_ARCH choose the PETSc, else pkg-config finds one. MPICC overrides the compiler that built it.
set -eu
[ $# -eq 1 ] || { echo "usage: $0 OUTPUT-DIR" >&2; exit 2; }
sources=$(dirname "$0")
worker=$1/worldtube-petsc

package=PETSc
if [ -n "${PETSC_DIR:-}" ]; then
  folder=$PETSC_DIR/${PETSC_ARCH:-}/lib/pkgconfig
  package=$folder/PETSc.pc
  [ -f "$package" ] || package=$folder/petsc.pc
fi
if ! pkg-config --atleast-version=3.18 "$package" 2>/dev/null; then
  echo "No PETSc worker is built: pkg-config finds no $package of version 3.18 or later." >&2
  exit 1
fi
compiler=${MPICC:-$(pkg-config --variable=ccompiler "$package")}
libraries=$(pkg-config --variable=libdir "$package")

# Nothing is to do if the worker is newer than its sources, and its run path names this PETSc.
if [ -z "${MPICC:-}" ] && grep -qsF "$libraries" "$worker" && [ -z "$(find "$sources" -type f -newer "$worker")" ]; then
  exit 0
fi
mkdir -p "$1"
trap 'rm -f "$worker.$$"' EXIT
# The compiler and the flags are lists of words. The run path lets the ranks find this PETSc without its module loaded.
${compiler:-mpicc} -O2 -Wall -Wextra -pthread $(pkg-config --cflags "$package") "$sources"/*.c -o "$worker.$$" \
  -Wl,-rpath,"$libraries" $(pkg-config --libs "$package") -lm
mv "$worker.$$" "$worker"
