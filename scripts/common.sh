# shellcheck shell=bash
# What the scripts share. Sourcing this moves to the top of the source tree.
set -euo pipefail
unset CDPATH
cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.."

say() {
    printf '%s\n' "$*" >&2
}

die() {
    say "${0##*/}: $*"
    exit 2
}

# Prints the comment at the top of the running script, and exits with status $1.
usage() {
    sed -n '/^# shellcheck/q; 2,/^[^#]/s/^# \{0,1\}//p' "scripts/${0##*/}"
    exit "$1"
}

# For a script that takes no arguments: call it with "$@".
take_no_arguments() {
    case ${1-} in
    '') ;;
    -h | --help) usage 0 ;;
    *) usage 2 >&2 ;;
    esac
}

# configure FOLDER [MESON OPTION...]: makes a build folder, or sets the options of an existing one.
configure() {
    local folder=$1 log
    shift
    local command=(meson setup "$folder" "$@")
    if [[ -f $folder/build.ninja ]]; then
        if grep -qF "\"source\": \"$PWD\"" "$folder/meson-info/meson-info.json"; then
            command=(meson configure "$folder" "$@")
        else
            # A folder that came with a copy of the tree would go on building the original.
            command=(meson setup --wipe "$folder" "$@")
        fi
    fi
    log=$("${command[@]}" 2>&1) || die "Meson could not configure $folder:"$'\n'"$log"
}

# project_files PATTERN: the matching files, each ended by a NUL, without what was built.
project_files() {
    find . \( -path './build*' -o -path './.*' \) -prune -o -type f -name "$1" -printf '%P\0' |
        sort -z
}
