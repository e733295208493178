#!/usr/bin/env bash
# However a scenario is typed or saved, it gives one result.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

printf 'chip et1651\nwait 2.5us\nsend 40\nsend c0 06 5b 4f 66\nsend 8f\nexpect text "1234"\n' >plain.scn
segsim run plain.scn --json - | jq -c 'del(.chips, .expectations[].step, .expectations[].line)' >wanted

same() {
    exits 0 segsim run "$1" --json -
    json 'del(.chips, .expectations[].step, .expectations[].line)' "$(cat wanted)"
}

printf '# título\n\nCHIP ET1651\n\tWait 2,5 µs\nsend 0x40 # write\nSEND 0C0h, 6,5Bh,\t4F 66\nsend\xc2\xa08fH\nexpect Text “1234”' >typed.scn
same typed.scn
sed 's/$/\r/' typed.scn >crlf.scn && same crlf.scn
printf '\xef\xbb\xbf' | cat - crlf.scn >marked.scn && same marked.scn
for encoding in UTF-16 UTF-16BE WINDOWS-1252; do
    iconv -f UTF-8 -t $encoding crlf.scn >other.SCN && same other.SCN
done
