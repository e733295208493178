#!/usr/bin/env bash
# The ways in which an option and its value could be written.
# shellcheck source=tests/release/1.0/lib.sh
source "$ROOT/tests/release/1.0/lib.sh"

# Release 1.0 took any beginning of an option's name that began no other. A newer option must not
# take such a beginning over, or make it ambiguous. A line has a command, the shortest beginning,
# the name, and a value.
while read -r command shortest name value; do
    for ((length = ${#shortest}; length <= ${#name}; length++)); do
        exits 0 segsim "$command" "--${name:0:length}" ${value:+"$value"} --help
    done
done <<'EOF'
run ch chip et6202
run boa board clock
run pi pins clk=2
run co corner slow
run vd vdd 4.5
run o osc 47k
run se seed 1
run re reading address-wraps
check fr from-power-on
check sa sample-rate 24MHz
check gl glitch-filter 10ns
run pu pullup 1k
run ca capacitance 10pF
run mcu mcu esp32
run l library .
run d define NAME
run mcu- mcu-clock 8MHz
run gp gpio-time 1us
run boo boot-time 1ms
run fo for 1s
run sw sweep
cosim ra random 5
gui sc screenshot panel.png
gui si size 640x400
run e expect-text 1234
run st strict
run a allow stuck
run js json report.json
run ju junit report.xml
run vc vcd pins.vcd
run h help
EOF

write_steps "$SHOW"
exits 0 segsim run --ch=et6202 --boa reversed steps.scn --e '   4321' --fo 1s --js=-
json '[.duration_ns, .expectations[0].ok]' '[1000000000,true]'
cp steps.scn ./-steps.scn
exits 0 segsim run --chip et6202 -- -steps.scn

# means FILTER VALUE OPTION SPELLING...
means() {
    local spelling
    for spelling in "${@:4}"; do
        exits 0 segsim "${base[@]}" --json - "$3" "$spelling"
        json "$1" "$2"
    done
}
base=(run et6202.scn)
means .duration_ns 1500000000 --for 1.5s 1,5s '1.5 S' 1.5sec 1s5 1500ms 15e2ms 1500000{us,µs,μs} \
    1500000000ns 1500000000000ps 0.025min
means '.duration_ns / 3600e9' 24 --for 24h 1d 1day 1days
base=(check --chip et6202 et6202.csv)
means .capture.sample_rate_hz 24000000 --sample-rate 24000000{,Hz,S/s} 24000{k,kHz,kS/s} \
    24{M,MHz,mhz,MS/s} 0.024{G,GHz,GS/s}

# alike OPTION SPELLING...: all give the same pins, which are not those of the default.
write_steps "chip et6202; $SHOW; pin dio low; wait 5us; pin dio release; wait 5ms"
exits 0 segsim run steps.scn --vcd default.vcd
alike() {
    local spelling
    exits 0 segsim run steps.scn "$1" "$2" --vcd first.vcd
    ! cmp -s default.vcd first.vcd || fail "$1 $2 changes nothing"
    for spelling in "${@:3}"; do
        exits 0 segsim run steps.scn "$1" "$spelling" --vcd other.vcd
        cmp -s first.vcd other.vcd || fail "$1 $spelling is not $2"
    done
}
alike --pullup 4700{,R,ohm,ohms} 4.7{k,K,kohm,kohms} 4k7 4,7k '4.7 k' 0.0047M \
    $'4.7k\xCE\xA9' $'4.7k\xE2\x84\xA6'
alike --capacitance 220{p,pF} 0.22{n,nF} 0.00022{u,uF,µF,μF}
alike --vdd 3.3 3.3V 3v3 3,3 3300mV
alike --corner slow SLOW
