# shellcheck shell=bash

# await DESCRIPTION COMMAND...
await() {
    for _ in {1..300}; do
        "${@:2}" >/dev/null 2>&1 && return
        sleep 0.1
    done
    echo "${0##*/}: gave up waiting until $1" >&2
    exit 1
}
