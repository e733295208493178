#!/usr/bin/env bash
# Each recording of a public driver gives the result that is expected of it.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

need_captures
expected=$CAPTURES/drivers/expected.json
want() { jq -c ".[\"$name\"] | $1" "$expected"; }

checked=0
for name in $(jq -r 'keys[]' "$expected"); do
    options=(--chip "$(want .chip | tr -d \")" --from-power-on --json - "$CAPTURES/drivers/$name")
    status=$(want 'if .ok then 0 else 1 end')

    exits "$status" segsim check "${options[@]}"
    json '[.ok, .frame_count, .state]' "$(want '[.ok, .frame_count, .state]')"
    json '[.findings[] | select(.severity == "error") | [.rule, .worst_ns]] | sort' \
        "$(want '.timing_errors | to_entries | map([.key, .value]) | sort')"

    exits "$status" segsim decode "${options[@]}"
    json '[.frames[].read | select(length > 0)]' "$(want .reads)"
    checked=$((checked + 1))
done
[ "$checked" -ge 9 ] || fail "only $checked recordings"
