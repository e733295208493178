#!/usr/bin/env bash
# The library builds and links for Windows, installed and by FetchContent. The rest is left out.
# shellcheck source=tests/install/lib.sh
source "$ROOT/tests/install/lib.sh"

compiler=x86_64-w64-mingw32-gcc
command -v $compiler >/dev/null || skip "no $compiler"
windows=(-DCMAKE_SYSTEM_NAME=Windows "-DCMAKE_C_COMPILER=$compiler" -DCMAKE_CXX_COMPILER=/bin/false
    -DPKG_CONFIG_EXECUTABLE=/bin/false -DSEGSIM_WERROR=ON)
left_out='the ports, the command and the tests are left out'
cp -r "$ROOT/tests/install/library_consumer" .
cp consumer/library_user.c library_consumer/

# links FOLDER: the consumer that is configured there becomes a Windows program.
links() {
    exits 0 cmake --build "$1" --parallel 2
    exits 0 file "$1/library_user.exe"
    prints 'PE32+ executable'
}

exits 0 cmake -S "$ROOT" -B top "${windows[@]}"
prints "$left_out"
exits 0 cmake --build top --parallel 2
exits 0 cmake --install top --prefix prefix
exits 0 cmake -S library_consumer -B installed "${windows[@]}" -DCMAKE_PREFIX_PATH="$PWD/prefix"
links installed

exits 0 cmake -S library_consumer -B fetched "${windows[@]}" -DSEGSIM_SOURCES="$ROOT"
prints "$left_out"
links fetched

echo 'segsim_add_firmware(clock SOURCES clock.ino)' >>library_consumer/CMakeLists.txt
exits 1 cmake installed
complains 'only on Linux'
