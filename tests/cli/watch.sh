#!/usr/bin/env bash
# --watch in the terminal, and the waveform under a timing error.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

printf 'chip et6202\nwait 200ms\ntiming low 500ns high 100ns setup 300ns\nsend 41\n' >fast.scn
exits 1 segsim run fast.scn
sed -n '/hint: wait at least 300 ns/,/needed/p' stdout | tail -n +2 >drawn
diff - drawn <<'END' || fail "the waveform differs"
                      ___                     ___                     ___
    CLK  ____________|   |___________________|   |___________________|
         ________________________
    DIO                          |_______________________________________
    STB  ________________________________________________________________
                     |---| 100 ns the first time
                     |---------------| 400 ns needed
END
[ "$(grep -c needed stdout)" = 1 ] || fail "more than the first error is drawn"

# A lost pulse has no edges, so the rise is drawn.
exits 1 segsim run "$ROOT/examples/troubles/slow-edges/broken.scn"
sed -n '/the threshold$/,/needed/p' stdout >drawn
diff - drawn <<'END' || fail "the rise differs"
                                                         ___ the threshold
                                              ...........
                                    ..........
                            ........
    line ________________...
                     |--| 5 us the first time
                     |-----------------------------------| 59.784 us needed
END

exits 2 segsim run --watch -
complains "standard input can be read only once"

# has_run COUNT: waits for that many runs to have ended.
has_run() {
    local deadline=$((SECONDS + 120))
    until [ "$(grep -c 'waiting for an input' stderr)" = "$1" ]; do
        ((SECONDS < deadline)) || fail "not $1 runs"
        sleep 0.05
    done
}

mkdir -p sketch/src
{ echo '#include "src/more.h"' && cat "$ROOT/tests/gui/keys.ino"; } >sketch/sketch.ino
echo '#error not yet' >sketch/src/more.h
trap 'jobs -pr | xargs -r kill || true; wait; rm -rf "$SCRATCH"' EXIT
segsim run --chip et1651 sketch/sketch.ino --for 200ms --json sketch/report.json --watch \
    >stdout 2>stderr &
has_run 1
complains "not yet"
json '[.ok, has("error")]' '[false,true]' sketch/report.json

: >sketch/src/more.h
has_run 2
prints PASS
json .ok true sketch/report.json

# Its own report is no input.
sleep 0.5
has_run 2
