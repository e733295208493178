#!/usr/bin/env bash
# find_package() accepts an install only for its own major version.
# shellcheck source=tests/install/lib.sh
source "$ROOT/tests/install/lib.sh"

exits 0 cmake --install "$BUILD" --prefix "$PWD/prefix"
mkdir asker
cat >asker/CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.21)
project(asker NONE)
find_package(segsim ${WANTED} REQUIRED PATHS ${PREFIX} NO_DEFAULT_PATH)
END

# asking VERSION STATUS
asking() { exits "$2" cmake -S asker -B "asked-$1" -DPREFIX="$PWD/prefix" -DWANTED="$1"; }

asking 1 0
asking 1.0 0
for version in 0.9 2; do
    asking $version 1
    complains "requested version \"$version\""
done
