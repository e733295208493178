#!/usr/bin/env bash
# Every rule has an entry in the docs, and an example that breaks it.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

mapfile -t rules < <(segsim rules | cut -d' ' -f1)
[ "${#rules[@]}" -ge 37 ] || fail "only ${#rules[@]} rules"

for rule in "${rules[@]}"; do
    example=$(cd "$ROOT" && echo examples/rules/"$rule".*)
    severity=$(segsim rules "$rule" | sed -n '1s/.*(\(.*\))/\1/p')
    grep -qF "| [\`$rule\`](../$example) | $severity |" "$ROOT/docs/rules.md" ||
        fail "docs/rules.md has no entry for $rule"

    case $example in
    *.scn) command=(run) ;;
    */over-voltage.ino) command=(run --chip et1651 --mcu uno --vdd 3.3) ;;
    *.ino) command=(run --chip et1651 --mcu esp32) ;;
    *) command=(check --chip et1651) ;;
    esac
    exits "$([ "$severity" = error ] && echo 1 || echo 0)" segsim "${command[@]}" "$ROOT/$example" --json -
    json "[.findings[] | select(.rule == \"$rule\") | .count > 0 and .message != \"\" and .hint != \"\"]" '[true]'
    [[ $example == *.ino ]] || finds "$rule"
done

[ "$(find "$ROOT/examples/rules" -type f | wc -l)" = "${#rules[@]}" ] || fail "an example has no rule"
[ "$(grep -c '^| \[`' "$ROOT/docs/rules.md")" = "${#rules[@]}" ] || fail "an entry has no rule"

# Firmware that goes on clocking a dead bus is stuck too, but it is not waiting.
exits 1 segsim run --chip et1651 "$ROOT/tests/gui/keys.ino" --pullup none --json -
json '.findings[] | select(.rule == "stuck") | .message' '"the firmware clocks on and on, inside a frame that never ends"'
