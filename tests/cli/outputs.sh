#!/usr/bin/env bash
# An output that cannot be written is an error, and an input is never overwritten.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

cp "$ROOT/traces/samples/et1651.vcd" capture.vcd
cp "$ROOT"/examples/boards/oven.{scn,ini} .
ln -s capture.vcd link.out
cp oven.ini panel.board
before=$(cat capture.vcd oven.scn oven.ini panel.board | cksum)

for option in --json --junit --vcd; do
    for command in check decode; do
        for path in capture.vcd ./capture.vcd link.out; do
            exits 2 segsim $command --chip et1651 capture.vcd $option $path
            complains 'would overwrite an input'
        done
        exits 2 segsim $command --chip et1651 - $option link.out <capture.vcd
        exits 2 segsim $command --chip et1651 capture.vcd $option nowhere/out
        complains 'nowhere/out: cannot be written'
        exits 2 segsim $command --chip et1651 capture.vcd $option .
        exits 2 segsim $command --chip et1651 capture.vcd $option /dev/full
        complains 'No space left'
    done
    exits 2 segsim run oven.scn $option oven.scn
    exits 2 segsim run oven.scn $option oven.ini
    exits 2 segsim run oven.scn --board panel.board $option panel.board
done
[ "$before" = "$(cat capture.vcd oven.scn oven.ini panel.board | cksum)" ] || fail "an input changed"

exits 2 segsim run oven.scn --json - --vcd -
complains 'cannot both go to standard output'
exits 2 segsim run oven.scn --json out --junit ./out
exits 2 bash -c 'segsim run oven.scn >/dev/full'
exits 2 bash -c 'segsim rules >/dev/full'

# With "-", nothing else goes to standard output.
exits 0 segsim run oven.scn --junit -
xmllint --noout stdout || fail "not only XML"
exits 0 segsim run oven.scn --vcd -
! grep -q PASS stdout || fail "not only VCD"

# A run that is refused leaves earlier reports alone.
echo kept | tee old.json >old.vcd
echo 'sned 40' >typo.scn
exits 2 segsim run --chip et1651 typo.scn --json old.json --vcd old.vcd
[ "$(cat old.json old.vcd | xargs)" = 'kept kept' ] || fail "a report was lost"

printf 'chip et1651\nsend 40\nwait 2h\n' >long.scn
exits 2 segsim run long.scn --vcd long.vcd
complains 'limited to an hour'
