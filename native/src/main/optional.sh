#!/bin/sh
# Usage: optional.sh BUILD-SCRIPT OUTPUT-DIR
# Builds a native part. Its failure, as for want of a compiler, is only a warning: all else works without it.
mkdir -p "$2"
sh "$1" "$2" || echo "warning: $1 did not succeed, so Worldtube is built without that part" >&2
