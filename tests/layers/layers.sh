#!/usr/bin/env bash
# Every #include keeps to layers.txt, and one that does not is caught.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

table=$ROOT/tests/layers/layers.txt
read -ra folders < <(sed -n 's/^layer //p' "$table" | xargs)

while read -r folder; do
    [[ " ${folders[*]} " == *" $folder "* ]] || fail "$folder/ is built, but is in no layer"
done < <(sed -nE 's/^ *add_subdirectory\(([^/)]+).*/\1/p' "$ROOT/CMakeLists.txt")

mapfile -t sources < <(cd "$ROOT" && find "${folders[@]}" -regex '.*\.\(c\|h\|cpp\|hpp\|ino\)')
(cd "$ROOT" && cp --parents "${sources[@]}" "$SCRATCH")

check() { awk -f "$ROOT/tests/layers/includes.awk" "$table" "${sources[@]}" "$@"; }

exits 0 check

touch model/planted.h
sources+=(model/planted.h)

# catches FOLDER LINE WHY: with that line in a new file there, the check fails for that reason.
catches() {
    echo "$2" >"$1/planted.c"
    exits 1 check "$1/planted.c"
    prints "$1/planted.c:1: "
    prints "$3"
}

catches run '#include "options/command_line.h"' 'options/command_line.h is in a layer above run/'
catches run '#include "../cli/decode.h"' 'cli/decode.h is in a layer above run/'
catches model '  #  include <support/problem.h>' 'is in a layer above model/'
catches firmware/link '#include <segsim/ports.h>' 'is in a layer above firmware/'
catches gui/logic '#include "cli/decode.h"' 'is in the same layer as gui/'
catches rtl_cosim '#include "gui/window.h"' 'is in the same layer as rtl_cosim/'
catches scenario '#include "traces/capture.h"' 'is in the same layer as scenario/'
catches traces '#include "scenario/scenario.h"' 'is in the same layer as traces/'
catches run '#include "model/planted.h"' 'model/planted.h is private to model/'
catches tests '#include "model/include/../planted.h"' 'is private to model/'
catches run '#include <getopt.h>' 'getopt.h belongs in options/'
catches firmware/project '#include <spawn.h>' 'spawn.h belongs in firmware/link/'
catches mcu/native '#include <sys/mman.h>' 'sys/mman.h belongs in firmware/link/'
