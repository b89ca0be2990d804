# Bash completion for chromasim. Commands and options come from the program's own help.
# shellcheck shell=bash

_chromasim() {
    local program=${COMP_WORDS[0]} word=${COMP_WORDS[COMP_CWORD]} choices
    local command=${COMP_WORDS[1]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    if ((COMP_CWORD == 1)); then
        choices=$("$program" --help | sed -n '/^subcommands:/I,/^$/s/^  \([a-z]*\) .*/\1/p')
    elif [[ $word == -* ]]; then
        choices=$("$program" "$command" --help 2>/dev/null | grep '^  *-' | grep -o -- '--[a-z-]*')
    elif [[ $previous == --format ]]; then
        choices="table csv json latex markdown"
    elif [[ $previous == init ]]; then
        choices=$("$program" init --list | cut -d' ' -f1)
    else
        return # bash then offers file names
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _chromasim chromasim
