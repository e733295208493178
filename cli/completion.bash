# shellcheck shell=bash
# Completion for segsim. The options and their values come from the command itself.
_segsim() {
    local segsim=$1 word=$2 before=$3 choices=
    # Bash breaks --chip=et6202 and left=et6202 at the sign.
    if [ "$before" = = ]; then
        before=${COMP_WORDS[COMP_CWORD - 2]}
        [[ $before == --* ]] || before=${COMP_WORDS[COMP_CWORD - 3]}
    fi
    if [ "$COMP_CWORD" = 1 ]; then
        choices='check decode run gui cosim chips rules --help --version'
    elif [[ $word == -* ]]; then
        choices=$("$segsim" "${COMP_WORDS[1]}" --help 2>/dev/null | awk '/^  --/ { print $1 }')
    else
        case $before in
        chips) before=--chip ;;
        rules) before=--allow ;;
        --env) choices=$(sed -n 's/^\[env:\(.*\)\].*/\1/p' platformio.ini 2>/dev/null) ;;
        esac
        choices+=$("$segsim" --choices "$before")
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _segsim segsim
