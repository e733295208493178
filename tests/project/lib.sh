# shellcheck shell=bash
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"
unset -f segsim # these tests are of the choice of engine too

need_avr() {
    if [ ! -x "$BUILD/libexec/segsim/segsim-avr" ] || ! command -v avr-gcc >/dev/null ||
        [ ! -d /usr/share/arduino/hardware/arduino/avr ]; then
        skip "this needs simavr, gcc-avr and arduino-core-avr"
    fi
}

# printing EXPRESSION...: the functions of a sketch that prints these, with a space after each.
printing() {
    echo 'void setup() { Serial.begin(115200);'
    printf 'Serial.print(%s); Serial.print(" ");\n' "$@"
    echo '} void loop() {}'
}

# briefly_says TEXT ARGUMENT...: as `says`, in a short run.
briefly_says() { says "$@" --for 400ms --pins clk=2,dio=3; }

# ran_on ENGINE MCU: of the last report.
ran_on() { json '[.engine, .mcu]' "[\"$1\",\"$2\"]"; }

# assumes TEXT, does_not_assume TEXT: whether one of the last report's assumptions holds it.
assumes() { json "any(.assumptions[]; contains(\"$1\"))" true; }
does_not_assume() { json "any(.assumptions[]; contains(\"$1\"))" false; }

# refused TEXT ARGUMENT...: the run is unusable, and a few lines say why.
refused() {
    exits 2 segsim run --chip et1651 "${@:2}"
    complains "$1"
    [ "$(wc -l <"$SCRATCH/stderr")" -le 6 ] || fail "more than a few lines"
}
