# shellcheck shell=bash
# Completion for backporch. Every name comes from its help, so this cannot fall behind.
_backporch() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} depth=1 help names
    [[ ${COMP_WORDS[1]} != vectors && ${COMP_WORDS[1]} != sdi ]] || depth=2
    ((depth < COMP_CWORD)) || depth=$((COMP_CWORD - 1))
    help=$("${COMP_WORDS[0]}" "${COMP_WORDS[@]:1:depth}" --help 2>/dev/null)
    # Bash splits pattern:NAME at the colon.
    if [[ $word == : ]]; then
        word='' before+=:
    elif [[ $before == : ]]; then
        before=${COMP_WORDS[COMP_CWORD - 2]}:
    fi
    local list=Commands
    case $before in
    -s | --standard) list=Standards ;;
    pattern:) list=Patterns ;;
    suite:) list=Suites ;;
    esac
    if [[ $word == -* ]]; then
        names=$(sed -n 's/^  \(-., \)\{0,1\}\(--[a-z0-9-]*\).*/\2/p' <<<"$help")
    elif [[ $before == --mode ]]; then
        names=$("${COMP_WORDS[0]}" vga --help | sed '1,/^Modes/d')
    elif [[ $before =~ ^--[a-z0-9-]+$ && $list == Commands ]]; then
        names=$(sed -n "s/^  $before \([a-z0-9.|-]*|[a-z0-9.-]*\).*/\1/p" <<<"$help" | tr '|' ' ')
    else
        names=$(sed -n "/^$list/,/^$/s/^  \([^ ]*\).*/\1/p" <<<"$help")
    fi
    mapfile -t COMPREPLY < <(compgen -W "$names" -- "$word")
}
complete -o default -F _backporch backporch
