#!/usr/bin/env bash
# --screenshot: what the picture shows, and that it needs no display.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"
pixels=$1
unset DISPLAY WAYLAND_DISPLAY SDL_VIDEODRIVER

# scenario CHIP CONTROL: shows 1234, and ends straight after the display control. The display is on
# for a moment first, so that no finding adds to the picture.
scenario() {
    printf 'chip %s\nwait 200ms\n' "$1"
    case $1 in
    et6202) printf 'send %s\n' 03 40 "c0 06 00 5b 00 4f 00 66 00 00 00 00 00 00 00" 88 "$2" ;;
    etk6207) printf 'send %s\n' 00 40 "c0 06 00 1b 08 0f 08 26 08" 88 "$2" ;;
    et6218r) printf 'send %s\n' 00 40 "c0 06 00 5b 00 4f 00 66 00" 88 "$2" ;;
    et1651) printf 'send %s\n' 40 "c0 06 5b 4f 66" 88 "$2" ;;
    et6226) printf 'send %s\n' "68 06" "6a 5b" "6c 4f" "6e 66" "48 11" "48 $2" ;;
    esac
}

# brightens CHIP [EDIT]: from off through each dimming step, the whole picture gains light and red
# pixels. EDIT is a sed script for the scenario.
brightens() {
    local controls=(87 88 89 8a 8b 8c 8d 8e 8f) last_sum=0 last_reds=-1 sum reds
    [ "$1" != et6226 ] || controls=(00 11 21 31 41 51 61 71 01)
    for control in "${controls[@]}"; do
        scenario "$1" "$control" | sed "${2:-}" >show.scn
        exits 0 segsim gui show.scn --screenshot shot.png --size 960x600
        read -r sum reds < <("$pixels" light shot.png)
        ((sum > last_sum)) || fail "$1 at $control: light $sum after $last_sum"
        ((reds > last_reds)) || fail "$1 at $control: $reds red pixels after $last_reds"
        ((last_reds >= 0 || reds == 0)) || fail "$1 has $reds red pixels when it is off"
        last_sum=$sum last_reds=$reds
    done
}

# A lone 1 among seven grids is about the least light there is, and the other cards must not hide it.
brightens et6202 's/5b\|4f\|66/00/g'

for chip in et6202 etk6207 et6218r et1651 et6226; do
    brightens $chip
    exits 0 "$pixels" digits $chip 960 600 files shot.png
    prints "06 5b 4f 66"
done

# The demo greets with "tM16", however many grids share the light.
for greeting in tm1637:six-digit tm1638:led-and-key tm1638:qyf tm1640:sixteen-digit tm1628:default tm1620:default; do
    exits 0 segsim gui --chip "${greeting%:*}" --board "${greeting#*:}" --screenshot shot.png
    exits 0 "$pixels" digits "$greeting" 1280 800 demo shot.png
    prints "78 37 06 7d"
done

# The same inputs give the same file, and taking the picture changes nothing in the reports.
exits 0 segsim gui show.scn --screenshot one.png --json gui.json --vcd gui.vcd
exits 0 segsim gui show.scn --screenshot two.png
cmp one.png two.png || fail "two screenshots of one scenario differ"
exits 0 segsim run show.scn --json run.json --vcd run.vcd
cmp gui.json run.json || fail "gui and run report differently"
cmp gui.vcd run.vcd || fail "gui and run write different waveforms"
exits 0 segsim gui show.scn --screenshot -
cmp stdout one.png || fail "the picture on standard output differs"

# Captures, where RAM that is not known stays dark, and firmware with a scenario.
exits 0 segsim gui --chip et6226 run.vcd --screenshot shot.png
exits 0 "$pixels" digits et6226 1280 800 files shot.png
prints "06 5b 4f 66"
scenario et1651 8f | sed 's/ 4f 66//' >half.scn
exits 0 segsim run half.scn --vcd half.vcd
exits 0 segsim gui --chip et1651 half.vcd --screenshot shot.png
exits 0 "$pixels" digits et1651 1280 800 files shot.png
prints "06 5b 00 00"
printf 'chip et1651\nwait 100ms\npress ks7 k1\nwait 100ms\n' >press.scn
exits 0 segsim gui press.scn "$ROOT/tests/gui/keys.ino" --screenshot shot.png
exits 0 "$pixels" digits et1651 1280 800 files shot.png
prints "07 40 40 06"

# The demo: --for is the time into the tour, which goes on from chip to chip.
exits 0 segsim gui --screenshot one.png
exits 0 segsim gui --screenshot two.png
cmp one.png two.png || fail "two screenshots of the demo differ"
exits 0 segsim gui --chip et1651 --for 9s --screenshot shot.png --json -
json '[.chip, .ok, .state.text]' '["et6226",true,"6226"]'
exits 0 "$pixels" digits et6226 1280 800 demo shot.png
prints "7d 5b 5b 7d"

# A run that fails still has its picture.
echo 'expect text "4321"' >>show.scn
exits 1 segsim gui show.scn --screenshot failed.png
exits 0 "$pixels" digits et6226 1280 800 files failed.png
prints "06 5b 4f 66"

exits 2 segsim gui --chip et6202 --board qyf --screenshot shot.png
complains "is a module with TM1638 on it"
exits 2 segsim gui --screenshot no-such-folder/shot.png
complains "no-such-folder/shot.png"
if [ -w /dev/full ]; then
    exits 2 segsim gui --screenshot /dev/full
    complains "No space left"
fi
cp show.scn kept.scn
exits 2 segsim gui show.scn --screenshot show.scn
cmp show.scn kept.scn || fail "an input was overwritten"
exits 2 env SEGSIM_FONT=show.scn segsim gui --screenshot shot.png
complains "show.scn: cannot be used as a font"

# Fonts come from fontconfig. Where it has none, SEGSIM_FONT is the way out.
echo "<fontconfig><cachedir>$PWD/cache</cachedir></fontconfig>" >no-fonts.conf
exits 2 env FONTCONFIG_FILE="$PWD/no-fonts.conf" SEGSIM_FONT= segsim gui --screenshot shot.png
complains "the panel needs a font"
if font=$(fc-match -f '%{file}' sans-serif); then
    exits 0 env FONTCONFIG_FILE="$PWD/no-fonts.conf" SEGSIM_FONT="$font" segsim gui --screenshot shot.png
fi
