# shellcheck shell=bash
# Completion for segsim. Options, chips, boards, MCUs and rules come from the command itself.
_segsim() {
    local segsim=$1 word=$2 before=$3 choices
    case $before in
    --chip | --board | --mcu | --engine | --build | --device) choices=$("$segsim" --choices "$before") ;;
    chips) choices=$("$segsim" --choices --chip) ;;
    --allow | rules) choices=$("$segsim" rules | cut -d' ' -f1) ;;
    --corner) choices='slow typical fast' ;;
    *)
        if [ "$COMP_CWORD" = 1 ]; then
            choices='check decode run gui cosim chips rules --help --version'
        elif [[ $word == -* ]]; then
            choices=$("$segsim" "${COMP_WORDS[1]}" --help 2>/dev/null | awk '/^  --/ { print $1 }')
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "${choices:-}" -- "$word")
}
complete -o default -F _segsim segsim
