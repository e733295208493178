#!/usr/bin/env bash
# Failures from the bench, as scenarios: each fails for its own reason, and its twin passes.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

# trouble NAME FILTER VALUE
trouble() {
    exits 0 segsim run --strict "$ROOT/examples/troubles/$1/mended.scn" --json -
    json .findings '[]'
    exits 1 segsim run "$ROOT/examples/troubles/$1/broken.scn" --json -
    json "$2" "$3"
}
rules='[.findings[].rule]'
seen='[.expectations[] | select(.ok | not) | .seen]'

trouble slow-edges "[$rules, .state.text]" '[["slow-edge"],""]'
trouble weak-pullup "[$rules, $seen]" '[["early-sample"],["00 00 00 00 00"]]'
trouble no-pullup "[$rules, $seen]" '[["floating-line"],["00 00 00 00 00"]]'
trouble ack-short "[$rules, .state.text]" '[["bus-contention"],"1234"]'
trouble data-with-clock "[$rules, .findings[0].worst_ns]" '[["data-setup"],0]'
trouble shared-i2c-bus "[$rules, (.findings[0].hint | test(\"I2C address 27\"))]" '[["undocumented-command"],true]'
trouble backwards-fade "$seen" '["16/16","2/16","14/16"]'
trouble wrong-mode "[$rules, .state.grids]" '[["hidden-data"],4]'
trouble reversed-digits .state.text '"4321"'
trouble keys-without-diodes .state.text '"7777"'
trouble brown-out "[$rules, $seen]" '[["uninitialised-ram"],["off","\"???5\""]]'
trouble hardware-i2c "[$rules, (.findings[0].hint | test(\"reversed\"))]" '[["nothing-understood","undocumented-command"],true]'

exits 1 segsim run "$ROOT/examples/troubles/shared-i2c-bus/broken.scn" --reading sibling-commands --json -
json .state.display_on false
