#!/usr/bin/env bash
# The keys of a board file that show only on the panel. Its pictures are compared with each other,
# so that its look is free to change.
# shellcheck source=tests/release/1.0/lib.sh
source "$ROOT/tests/release/1.0/lib.sh"

has_command gui || skip "this build has no segsim gui"
write_steps "chip et6202; $SHOW; wait 50ms"

# picture 'LINE; LINE...': a checksum of the panel with this board.
picture() {
    tr ';' '\n' <<<"$1" >board.ini
    exits 0 segsim gui steps.scn --board board.ini --screenshot panel.png --size 640x400
    cksum <panel.png
}

declare -A seen
# is_new LINES [OTHER-LINES]: the picture is unlike all before, and like that of the other lines.
is_new() {
    local sum
    sum=$(picture "$1")
    [ -z "${seen[$sum]:-}" ] || fail "$1 looks like ${seen[$sum]}"
    seen[$sum]=$1
    [ $# = 1 ] || [ "$(picture "$2")" = "$sum" ] || fail "$1 does not look like $2"
}

for pair in red:ff2a18 amber:ffa010 yellow:ffe020 green:30e040 blue:3070ff; do
    is_new "[board]; colour = ${pair%:*}" "[board]; colour = #${pair#*:}"
done
is_new '[board]; colour = WHITE' '[board]; color = F0F4FF'
is_new '[board]; name = Oven' '[board]; name = "Oven"'

for section in '[digit]; grid = 1' {'[colon]','[icon HOT]','[lamp]','[bar]'}'; led = gr1 sg2' \
    '[matrix]; grids = 1; segments = 2'; do
    is_new "$section"
    is_new "$section; colour = blue"
done
