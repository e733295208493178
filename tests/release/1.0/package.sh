#!/usr/bin/env bash
# An install has release 1.0's files, and that release's CMake and pkg-config users still build.
# shellcheck source=tests/release/1.0/lib.sh
source "$ROOT/tests/release/1.0/lib.sh"

prefix=$PWD/prefix
exits 0 cmake --install "$BUILD" --prefix "$prefix"

for family in c0 f0 f1 f2 f3 f4 f7 g0 g4 h5 h7 l0 l1 l4 l5 u0 u5 wb wl; do
    sed "/^#/d; s/FAMILY/$family/; s|^|include/|" "$RELEASE/headers.txt"
done | sort -u >paths
printf '%s\n' bin/segsim lib/libsegsim{,_arduino,_stm32,_esp_idf,_pico}.a >>paths
if [ -e "$BUILD/lib/libsegsim_dpi.a" ] || has_command cosim; then
    printf '%s\n' lib/libsegsim_dpi.a share/segsim/verilog/segsim_board.sv >>paths
fi
while read -r path; do
    [ -f "$prefix/$path" ] || fail "$path is no longer installed"
done <paths

read -ra flags < <(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags --libs segsim)
exits 0 cc -std=c11 "$RELEASE"/api/{main,signatures,constants,structs,catalogue,bare_chip,simulation}.c \
    "${flags[@]}" -o api
exits 0 ./api

exits 0 cmake -S "$RELEASE/consumer" -B installed -DCMAKE_PREFIX_PATH="$prefix"
exits 0 cmake --build installed --parallel 2
exits 0 installed/api
exits 0 installed/ports
for program in release_1_0_{arduino,stm32,esp_idf,pico} named_port; do
    exits 0 "installed/$program" --chip et6202 --for 800ms --expect 1234
    exits 0 "$prefix/bin/segsim" run --chip et6202 --for 800ms --expect-text 1234 "installed/$program"
done

# Configuring is enough to show that FetchContent gives the same targets, function and options.
exits 0 cmake -S "$RELEASE/consumer" -B fetched -DSEGSIM_SOURCES="$ROOT"
for option in COMMAND TESTS GUI COSIM AVR WERROR SANITIZE; do
    grep -q "^SEGSIM_$option:" fetched/CMakeCache.txt || fail "the option SEGSIM_$option is gone"
done
