#!/usr/bin/env bash
# json.sh PROGRAM: each kind of report has the fields of json_fields.txt, with their meanings.
# shellcheck source=tests/release/1.0/lib.sh
source "$ROOT/tests/release/1.0/lib.sh"
program=$1

# has_fields KIND...: the last report has the fields of every report, and those of these kinds.
has_fields() {
    local kind path types filter=empty
    while read -r kind path types; do
        [[ " all $* " == *" $kind "* && -n $path ]] || continue
        filter+=", (select([$path] == [] or ([path($path)] - [paths]) != [] or
            any($path; is(\"$types\" / \" \") | not)) | \"$path\")"
    done <"$RELEASE/json_fields.txt"
    # shellcheck disable=SC2016 # the variable is jq's
    local is='def is($types): IN(type; $types[]) or
        (type == "number" and . == floor and IN("integer"; $types[]));'
    local wrong
    wrong=$(jq -r "$is [$filter] | join(\" \")" stdout) || fail "the report has another shape"
    [ -z "$wrong" ] || fail "these fields are gone, or have another type: $wrong"
}

shows_1234() {
    json '[.chip, .ok, .frame_count, .findings, .peak_ma]' '["et6202",true,4,[],125]'
    json '.state | [.display_on, .duty, .grids, .text]' '[true,0.875,4,"1234"]'
    json .state.ram '[6,0,91,0,79,0,102,0,null,null,null,null,null,null]'
    json .frames_digest '"29c00c9e309146dc"'
}

# The times of the default bus, at 5 us for each step.
has_times() {
    json '.bus_time | [.total_ns, .mean_frame_ns, .longest_frame_ns]' '[980000,245000,725000]'
    json '.margins[] | select(.rule == "clk-to-stb") | [.shortest_ns, .limit_ns, .margin_ns, .at_ns]' \
        '[5000,1000,4000,200085000]'
}

write_steps "chip et6202; $SHOW; expect text \"1234\"; wait 20ms"
exits 0 segsim run steps.scn --json -
has_fields expected
shows_1234
has_times
json .duration_ns 221000000
json '.expectations | map([.line, .step, .ok])' '[[7,"expect text \"1234\"",true]]'

exits 0 segsim run steps.scn --sweep --json -
has_fields expected sweep
shows_1234
json '.sweep[0] | [.options, .ok, .skipped, .command]' '["as given",true,false,"segsim run steps.scn"]'
json '.sweep[] | select(.options == "--corner slow") | .command' '"segsim run steps.scn --corner slow"'

if has_command cosim; then
    exits 0 segsim cosim steps.scn --json -
    has_fields expected cosim
    shows_1234
    json '.cosim | [.cycles, .mismatches]' '[110500,0]'
fi
if has_command gui; then
    exits 0 segsim gui steps.scn --screenshot panel.png --size 640x400 --json -
    has_fields expected
    shows_1234
fi

write_steps "chip et6202; $SHOW; repeat 2; expect text 9; end"
exits 1 segsim run steps.scn --expect-text 8 --json -
has_fields expected missed
json '[.ok, (.expectations | map(.line) | sort)]' '[false,[null,8]]'
json '.expectations[] | select(.line) | [.ok, .failures, .first_ns, .wanted, .seen]' \
    '[false,2,201000000,"\"9\"","\"1234\""]'

exits 0 segsim check --chip et6202 et6202.csv --sample-rate 24MHz --json -
has_fields capture
shows_1234
has_times
json '.capture | [.format, .channels.clk, .channels.dio, .channels.stb, .glitches, .better_chip]' \
    '["CSV","D2","D0","D1",0,null]'
json '.capture | [.sample_rate_hz, .sample_rate_source]' '[24000000,"given"]'
reports segsim check --chip et6202 et6202.csv --json -
json '.capture | [.sample_rate_hz, .sample_rate_source]' '[1000000,"estimated"]'
sed '1i ; Samplerate: 24 MHz' et6202.csv >stated.csv
exits 0 segsim check --chip et6202 stated.csv --json -
json '.capture | [.sample_rate_hz, .sample_rate_source]' '[24000000,"stated"]'
reports segsim check --chip et6226 et1651.vcd --json -
json '.capture.better_chip | type' '"string"'

exits 0 segsim decode --chip et1651 et1651.vcd --json -
has_fields capture decode
json '.capture | [.format, .sample_rate_hz, .sample_rate_source]' '["VCD",null,"exact"]'
json '.frames | map([.byte_count, .bytes, .read])' \
    '[[1,[64],[]],[5,[192,6,91,79,102],[]],[1,[138],[]],[2,[66],[245]]]'
json '.frames[2] | [.time_ns, .duration_ns, .meaning]' '[10580000,106204,"display on, 4/16"]'

exits 0 segsim run --chip et6202 --vdd 3.3 --for 500ms "$program" --json -
has_fields firmware
json '[.mcu, .serial, .state.text]' '["rp2040","ready\t\"1\\0\"\r\n","1234"]'

# Findings, from faults that are beyond doubt. First one that measures a time.
write_steps "chip et6202; timing high 200ns; $SHOW"
exits 1 segsim run steps.scn --json -
has_fields finding
json '.findings[] | select(.rule == "clk-pulse-width") |
    [.severity, .fails, .count > 1, .first_ns > 200e6, .worst_ns, .limit_ns, (.where | type), .source]' \
    '["error",true,true,true,200,400,"string","steps.scn:4"]'

# Then one that measures something else, and has a line of the firmware.
cp "$RELEASE"/firmware/{pico.c,pico_driver.h,driver.h} .
exits 0 segsim run --chip et6202 --for 500ms pico.c --json -
has_fields firmware finding
json '.findings[] | select(.rule == "logic-level") |
    [.severity, .fails, .worst, .limit, .unit, .worst_ns, .limit_ns, (.source | test("\\.[ch]:[0-9]+$"))]' \
    '["warning",false,3300,4000,"mV",null,null,true]'
