# shellcheck shell=bash
# Completion for segsim. The options and their values come from the command itself.

# Prints the option whose value is being typed. Bash breaks --chip=left=et6202 at each sign.
_segsim_option() {
    local at=$COMP_CWORD
    [ "${COMP_WORDS[at]}" != = ] || at=$((at + 1))
    while [ "${COMP_WORDS[at - 1]}" = = ]; do
        at=$((at - 2))
    done
    if ((at < COMP_CWORD)) && [[ ${COMP_WORDS[at]} == --* ]]; then
        echo "${COMP_WORDS[at]}"
    else
        echo "${COMP_WORDS[at - 1]}"
    fi
}

_segsim() {
    local segsim=$1 word=${2#=} command=${COMP_WORDS[1]} option choices='' files=()
    option=$(_segsim_option)
    # The help has a line such as "  --vcd PATH" for each option that takes a value.
    local takes_a_value=$'\n'"  $option ([A-Z][A-Zx]*) "

    if [ "$COMP_CWORD" = 1 ]; then
        choices='check decode run gui cosim chips rules --help --version'
    elif [ "$command" = chips ]; then
        [ "$COMP_CWORD" != 2 ] || choices=$("$segsim" --choices --chip)
    elif [ "$command" = rules ]; then
        [ "$COMP_CWORD" != 2 ] || choices=$("$segsim" --choices --allow)
    elif [[ $option =~ ^--[a-z-]+$ && $("$segsim" --help) =~ $takes_a_value ]]; then
        case ${BASH_REMATCH[1]} in
        PATH) files=(-f) ;;
        DIR) files=(-d) ;;
        BOARD) files=(-f -X '!*.ini' -o plusdirs) ;;
        esac
        choices=$("$segsim" --choices "$option")
        [ "$option" != --env ] || choices=$(sed -n 's/^\[env:\(.*\)\].*/\1/p' platformio.ini 2>/dev/null)
    elif [[ $word == -* ]]; then
        choices="--help $("$segsim" "$command" --help 2>/dev/null | awk '/^  --/ { print $1 }')"
    else
        files=(-f)
    fi

    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
    if ((${#files[@]})); then
        mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "${files[@]}" -- "$word")
        compopt -o filenames 2>/dev/null || true
    fi
}
complete -F _segsim segsim
