#!/usr/bin/env bash
# FetchContent gives the library and the ports, with nothing but a compiler.
# shellcheck source=tests/install/lib.sh
source "$ROOT/tests/install/lib.sh"

mkdir origin
cp -r "$ROOT"/{CMakeLists.txt,cmake,model,support,firmware,mcu} origin/
git -C origin init -q -b main
git -C origin add .
git -C origin -c user.name=test -c user.email=test commit -qm segsim

# A look for any package would fail.
try_consumer -DSEGSIM_URL="file://$PWD/origin" -DPKG_CONFIG_EXECUTABLE=/bin/false
exits 0 "$BUILD/bin/segsim" run --chip et1651 consumer-build/clock --for 500ms --expect-text "$CLOCK_TEXT"
