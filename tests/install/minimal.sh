#!/usr/bin/env bash
# A build with no SDL2, Verilator, simavr or Unicorn works, and says how to get each.
# shellcheck source=tests/install/lib.sh
source "$ROOT/tests/install/lib.sh"

exits 0 cmake -S "$ROOT" -B minimal -DCMAKE_BUILD_TYPE=None -DSEGSIM_TESTS=OFF \
    -DSEGSIM_GUI=OFF -DSEGSIM_COSIM=OFF -DSEGSIM_AVR=OFF -DSEGSIM_STM32=OFF
exits 0 cmake --build minimal --parallel 2 --target segsim_command
try_command minimal/bin/segsim

exits 2 minimal/bin/segsim gui
complains libsdl2-dev
exits 2 minimal/bin/segsim cosim --chip et1651 --random 10
complains verilator
printf ':02000000FFCF30\n:00000001FF\n' >idle.hex
exits 2 minimal/bin/segsim run --chip et1651 idle.hex
complains libsimavr-dev
mv idle.hex idle.bin
exits 2 minimal/bin/segsim run --chip et1651 idle.bin
complains libunicorn-dev
