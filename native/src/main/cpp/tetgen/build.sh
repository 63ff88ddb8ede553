#!/bin/sh
# Usage: build.sh OUTPUT-DIR
# Builds the JNI wrapper against the TetGen of this machine. CXX, CXXFLAGS and LDFLAGS are honoured.
set -eu
source=$(dirname "$0")/wrapper.cpp
library=$1/wrapper.so
if [ -f "$library" ] && [ -z "$(find "$source" "$0" -newer "$library")" ]; then
  exit 0
fi
system=$(uname -s | tr '[:upper:]' '[:lower:]')
# shellcheck disable=SC2086
${CXX:-c++} -O1 -Wall -shared -fPIC -DTETLIBRARY -I"$JAVA_HOME/include" -I"$JAVA_HOME/include/$system" ${CXXFLAGS:-} \
  "$source" -o "$library" ${LDFLAGS:-} -ltet
