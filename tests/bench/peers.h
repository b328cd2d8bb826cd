#pragma once

#include <functional>
#include <string>
#include <vector>

namespace bodkin::bench {

/// Counts every valid shift of one pattern, compiled beforehand.
struct Contestant {
    std::string name;
    std::function<std::size_t(const std::string &text)> count;
    std::function<void()> prepare; ///< Optional; runs before the clock starts.
};

/// Only Hyperscan and PCRE2 can ignore case.
std::vector<Contestant> literalPeers(const std::string &pattern, bool ignoreCase);

/// PCRE2's JIT on a regex, with the options that the plugin gives it.
Contestant regexPeer(const std::string &pattern);

} // namespace bodkin::bench
