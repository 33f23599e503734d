# Bash completion for jelixir. Commands, flags and their values come from the program's own help.

_jelixir_offer_paths() {
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(compgen "$1" -- "$2")
}

# _jelixir_offer_value HELP-LINE WORD. The choices are where the help says "a, b or c".
_jelixir_offer_value() {
    local placeholder=${1#*=} choices
    case ${placeholder%% *} in
    DIR*) _jelixir_offer_paths -d "$2" ;;
    FILE* | PATH* | CP) _jelixir_offer_paths -f "$2" ;;
    FORMAT | NAME | FEATURE)
        choices=$(sed -E 's/ \([^)]*\)//g; s/, or / or /' <<<"$1" | grep -oE '[a-z]+(, [a-z]+)* or [a-z]+')
        choices=${choices/ or / }
        mapfile -t COMPREPLY < <(compgen -W "${choices//,/}" -- "$2")
        ;;
    esac
}

_jelixir() {
    local program=${COMP_WORDS[0]/#\~/$HOME} word=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD - 1]}
    local help line words
    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        words="--help --version $("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')"
        mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
        return
    fi
    # Bash splits --flag=value into three words.
    [[ $flag != = ]] || flag=${COMP_WORDS[COMP_CWORD - 2]}
    [[ $word != = ]] || word=
    help=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -E '^  (-., )?--')
    if [[ $flag == --* ]] && line=$(grep -m 1 -F -- " $flag=" <<<"$help"); then
        _jelixir_offer_value "$line" "$word"
    elif [[ $word == -* ]]; then
        mapfile -t COMPREPLY < <(compgen -W "$(sed -E 's/^  (-., )?(--[a-z-]+).*/\2/' <<<"$help")" -- "$word")
    else
        _jelixir_offer_paths -f "$word"
    fi
}

complete -F _jelixir jelixir
