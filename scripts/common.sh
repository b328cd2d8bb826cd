# shellcheck shell=bash
# Sourced by the other scripts.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# need PACKAGE...: installs those that are missing.
need() {
    command -v dpkg-query >/dev/null || return 0 # Elsewhere, CMake says what it lacks.
    local package missing=() elevate=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || elevate=(sudo)
    echo "Installing ${missing[*]}" >&2
    "${elevate[@]}" apt-get update -qq >&2
    "${elevate[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# What Bodkin links.
libraries=(qt6-base-dev libgl-dev libhwy-dev libpcre2-dev libicu-dev libuchardet-dev libxxhash-dev
    zlib1g-dev liblzma-dev libzstd-dev libbz2-dev libeditorconfig-dev liblua5.4-dev)

# Also takes further packages, to install in the same go.
need_toolchain() {
    need g++ cmake ninja-build ccache pkg-config qt6-qpa-plugins fonts-dejavu-core \
        libgtksourceview-5-common "${libraries[@]}" "$@"
    # On Debian 13, that package no longer has the language definitions as files.
    [[ -e /usr/share/gtksourceview-5/language-specs/def.lang ]] || need libgtksourceview-4-common
    if [[ -d $root/translations ]]; then
        need qt6-tools-dev qt6-l10n-tools
    fi
}

# What the tests run.
# shellcheck disable=SC2034
test_tools=(git patch zstd xz-utils bzip2 lz4 zip xvfb xauth xdotool zsh fish qt6-l10n-tools
    qt6-translations-l10n)

# The peers that the benchmarks link.
# shellcheck disable=SC2034
peer_libraries=(libhyperscan-dev libqscintilla2-qt6-dev)

# configure PRESET [CMAKE_ARGUMENT...]: quiet unless it fails.
configure() {
    local output
    output=$(cmake -S "$root" --preset "$@" 2>&1) || { echo "$output" >&2; return 1; }
}

# build PRESET [TARGET...]
build() {
    local targets=("${@:2}")
    (cd "$root" && cmake --build --preset "$1" --parallel "$(nproc)" ${targets[0]:+--target "${targets[@]}"}) >&2
}
