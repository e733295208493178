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
        exits 2 segsim $command --chip et1651 capture.vcd $option --strict
        complains 'looks like an option'
        [ ! -e ./--strict ] || fail "an option was taken for a path"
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

# Only an empty file, or an earlier output of the same kind, is replaced.
good=(check --chip et1651 capture.vcd)
exits 0 segsim "${good[@]}" --json own.json --junit own.xml --vcd own.vcd
exits 0 segsim decode --chip et1651 capture.vcd --json frames.json
jq -c . own.json >compact.json
touch empty
for path in own.json frames.json compact.json empty; do
    exits 0 segsim "${good[@]}" --json "$path" --junit own.xml --vcd own.vcd
    cmp -s "$path" own.json || fail "$path was not replaced"
done
sed 1d own.vcd >analyser.vcd
printf '{\n  "chip": "esp32",\n  "ok": true\n}\n' >settings.json
echo '{"ok": false, "error": "no such user"}' >answer.json
sed 's/name="segsim/name="pytest/' own.xml >other.xml
for pair in 'vcd analyser.vcd' 'json analyser.vcd' 'json settings.json' 'json answer.json' \
    'junit other.xml' 'junit own.json' 'json own.xml' 'json own.vcd'; do
    before=$(cksum "${pair#* }")
    exits 2 segsim "${good[@]}" "--${pair% *}" "${pair#* }"
    complains 'that segsim wrote, so it is not overwritten'
    [ "$before" = "$(cksum "${pair#* }")" ] || fail "--$pair lost the file"
done
before=$(cksum own.vcd)
exits 2 segsim check --chip et1651 own.vcd --vcd own.vcd
exits 2 bash -c 'segsim check --chip et1651 own.vcd --json - >>own.vcd'
[ "$before" = "$(cksum own.vcd)" ] || fail "an earlier output was lost as an input"

# A file with a second hard link is filled in place, and none of a longer report is left in it.
{ cat own.json own.json; } >linked.json
ln linked.json twin.json
exits 0 segsim "${good[@]}" --json linked.json
cmp -s twin.json own.json || fail "a hard link did not get just the new report"

# Links and modes stay, and pipes and descriptors are written through.
mkdir folder
ln -s ../linked.json folder/link.json
exits 0 segsim "${good[@]}" --json folder/link.json
chmod 640 linked.json
exits 1 segsim "${good[@]}" --json folder/link.json --expect-text 0
[[ -L folder/link.json && $(stat -c %a linked.json) == 640 ]] || fail "the link or the mode is lost"
json .ok false linked.json
ln linked.json hard.json
exits 0 segsim "${good[@]}" --json linked.json
json .ok true hard.json
mkfifo pipe
cat pipe >piped.json &
exits 0 segsim "${good[@]}" --json pipe --junit /dev/null --vcd /dev/null
wait $!
json .ok true piped.json
echo first >log
segsim "${good[@]}" --json /dev/stdout --junit /dev/fd/3 >>log 3>third.xml
xmllint --noout third.xml || fail "the descriptor got no report"
[[ $(head -n 2 log | xargs) == 'first {' && $(tail -n 1 log) == '}' ]] || fail "the log was not added to"

# After exit 2, for any cause, the reports say why, and an earlier VCD is whole.
{ cat capture.vcd && echo '#1'; } >broken.vcd
reports=(--json own.json --junit own.xml)
leaves_error() {
    exits 0 segsim "${good[@]}" "${reports[@]}"
    exits 2 segsim "${@:2}" "${reports[@]}"
    json '[.ok, (.error | contains("'"$1"'"))]' '[false,true]' own.json
    [[ $(xmllint --xpath 'string(//*[@errors=1]/testcase/error/@message)' own.xml) == *"$1"* ]] ||
        fail "JUnit has no error"
}
leaves_error broken.vcd check --chip et1651 broken.vcd --vcd own.vcd
leaves_error broken.vcd decode --chip et1651 broken.vcd --vcd new.vcd
leaves_error 'not an option' check --strcit
leaves_error 'not a command' chekc
leaves_error 'is not a chip' check capture.vcd --chip
leaves_error 'a capture is missing' check
leaves_error 'No space left' "${good[@]}" --vcd /dev/full
exits 2 bash -c 'segsim run oven.scn --json own.json >/dev/full'
json .ok false own.json
[[ $before == "$(cksum own.vcd)" && ! -e new.vcd ]] || fail "a VCD was written in part"
for command in check decode; do
    exits 2 segsim $command --chip et1651 broken.vcd --json -
    json '[.ok, (.error | type)]' '[false,"string"]'
    exits 2 segsim $command --chip et1651 capture.vcd --json - --junit /dev/full
    json .ok false
done

# A screenshot replaces no other picture, and one that shows a pass does not outlast exit 2.
if [ -e "$BUILD/libexec/segsim/segsim-gui" ]; then
    picture=(gui oven.scn --size 320x200 --screenshot)
    exits 0 segsim "${picture[@]}" own.png
    exits 0 segsim "${picture[@]}" own.png
    LC_ALL=C sed 's/segsim/camera/' own.png >photo.png
    exits 2 segsim "${picture[@]}" photo.png
    exits 2 segsim "${picture[@]}" own.png --board nowhere
    [[ -s photo.png && ! -e own.png ]] || fail "the wrong picture was removed"
fi

# Nothing is left in part after a write that fails half way, or after a kill.
exits 2 bash -c 'trap "" XFSZ; ulimit -f 4; segsim run oven.scn --vcd own.vcd'
complains 'own.vcd: cannot be written: File too large'
exits 0 segsim "${good[@]}" "${reports[@]}"
segsim check --chip et1651 pipe "${reports[@]}" --vcd own.vcd &
exec 3>pipe
kill -KILL $!
wait $! || exec 3>&-
json .ok false own.json
[[ $before == "$(cksum own.vcd)" && -z $(find . -name '.segsim*') ]] || fail "a part was left"

# A capture's length is refused as soon as it is known, and not after an hour of scan pins.
printf 'chip et1651\nrepeat 9000\nsend 40\nend\nsend 88\n' >many.scn
segsim run many.scn --vcd - | grep -v '^[01][^!"]$' >long.vcd || true
echo '#7200000000000' >>long.vcd
exits 2 bash -c 'ulimit -f 40000; segsim check --chip et1651 long.vcd --vcd new.vcd'
complains 'limited to an hour'
rm long.vcd

printf 'chip et1651\nsend 40\nwait 2h\n' >long.scn
exits 2 segsim run long.scn --vcd long.vcd
complains 'limited to an hour'
