# Bash completion for annotate and andrun. The options and algorithms are read from --help, so a new
# option needs a line here only if its value is one of a few names, or a file.
# shellcheck shell=bash

# _ampersand_options COMMAND: each long option, with its = if it must have a value.
_ampersand_options() {
    LC_ALL=C "$1" --help 2>/dev/null |
        sed -En 's/^  (-., )?(--[a-z-]+=?).*/\2/p' | sed -E 's/^(--dot|--lint|--report)=$/\1/'
}

# _ampersand_values COMMAND OPTION
_ampersand_values() {
    case ${1##*/}$2 in
    annotate--algo) "$1" --help | sed -n '/^Algorithms:/,/^$/s/^  \([a-z-]*\) .*/\1/p' ;;
    annotate--color) echo auto always never ;;
    annotate--disable) echo opportunity near-miss unsafe-annotation fine-grain stale-copy ;;
    annotate--dot) echo dot svg ;;
    annotate--dump) echo facts graph schedule costs ;;
    annotate--lint) echo text checkstyle sarif github ;;
    annotate--report) echo text xml json html ;;
    annotate--target) echo andrun iso swi ;;
    andrun--disable)
        echo assignments checks dereferences trailing outputs choices superinstructions all
        ;;
    andrun--dump) echo code ;;
    andrun--steal) echo oldest youngest heaviest ;;
    *--syntax) echo prolog ghc parlog ;;
    esac
}

# _ampersand_files WORD [COMPGEN OPTION]...: directories, and the files that the options pick.
_ampersand_files() {
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(compgen -o plusdirs "${@:2}" -- "$1")
}

# _ampersand_value COMMAND OPTION WORD
_ampersand_value() {
    local last=${3##*,}
    case $2 in
    -o | --output | --baseline | --write-baseline | --trace) _ampersand_files "$3" -f ;;
    -I | --library) _ampersand_files "$3" ;;
    *)
        mapfile -t COMPREPLY < <(
            compgen -P "${3%"$last"}" -W "$(_ampersand_values "$1" "$2")" -- "$last"
        )
        ;;
    esac
}

# Bash calls this with the command, the word and the word before, and breaks words at an =.
_ampersand() {
    local command=$1 word=$2 previous=$3 options
    options=$(_ampersand_options "$command")
    COMPREPLY=()
    if [[ ${COMP_WORDS[COMP_CWORD]} == = ]]; then
        _ampersand_value "$command" "$previous" ""
    elif [[ $previous == = ]]; then
        _ampersand_value "$command" "${COMP_WORDS[COMP_CWORD - 2]}" "$word"
    elif [[ $previous == -[oIgj] ]] || grep -qxF -- "$previous=" <<<"$options"; then
        _ampersand_value "$command" "$previous" "$word"
    elif [[ $word == -* ]]; then
        mapfile -t COMPREPLY < <(compgen -W "$options" -- "$word")
        [[ ${COMPREPLY[*]} != *= ]] || compopt -o nospace 2>/dev/null
    else
        local restore
        restore=$(shopt -p extglob)
        shopt -s extglob
        _ampersand_files "$word" -f -X '!*.@(pl|pro|prolog|ghc|par)'
        $restore
    fi
}

complete -F _ampersand annotate andrun
