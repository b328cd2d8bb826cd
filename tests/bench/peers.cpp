#include "bench/peers.h"

#include "bench/timing.h"
#include "text/vectorloops.h"

#include <QByteArrayMatcher>

#include <hs.h>
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <cstring>
#include <memory>

namespace bodkin::bench {
namespace {

/// `find(text, from)` returns the first match from there on, or null.
Contestant stepping(std::string name, const auto &find)
{
    return {std::move(name), [find](const std::string &text) {
                std::size_t count = 0;
                for (const char *at = find(text, text.data()); at != nullptr;
                     at = find(text, at + 1))
                    ++count;
                return count;
            }};
}

std::size_t left(const std::string &text, const char *from)
{
    return text.size() - static_cast<std::size_t>(from - text.data());
}

Contestant hyperscan(const std::string &pattern, bool ignoreCase, bool isAscii)
{
    hs_database_t *raw = nullptr;
    hs_compile_error_t *error = nullptr;
    if (ignoreCase && !isAscii) {
        const std::string quoted = "\\Q" + pattern + "\\E";
        hs_compile(quoted.c_str(), HS_FLAG_CASELESS | HS_FLAG_UTF8 | HS_FLAG_UCP, HS_MODE_BLOCK,
                   nullptr, &raw, &error);
    } else {
        hs_compile_lit(pattern.data(), ignoreCase ? HS_FLAG_CASELESS : 0, pattern.size(),
                       HS_MODE_BLOCK, nullptr, &raw, &error);
    }
    require(raw != nullptr, "Hyperscan refused a pattern");
    hs_scratch_t *space = nullptr;
    hs_alloc_scratch(raw, &space);
    return {"Hyperscan", [database = std::shared_ptr<hs_database_t>(raw, hs_free_database),
                          scratch = std::shared_ptr<hs_scratch_t>(space, hs_free_scratch)](
                             const std::string &text) {
                std::size_t count = 0;
                const auto onMatch = [](unsigned, unsigned long long, unsigned long long, unsigned,
                                        void *counter) {
                    ++*static_cast<std::size_t *>(counter);
                    return 0;
                };
                hs_scan(database.get(), text.data(), static_cast<unsigned>(text.size()), 0,
                        scratch.get(), onMatch, &count);
                return count;
            }};
}

Contestant pcre2(const std::string &pattern, std::uint32_t options)
{
    int error = 0;
    PCRE2_SIZE position = 0;
    const std::shared_ptr<pcre2_code> code(
        pcre2_compile(reinterpret_cast<PCRE2_SPTR>(pattern.data()), pattern.size(), options, &error,
                      &position, nullptr),
        pcre2_code_free);
    require(code && pcre2_jit_compile(code.get(), PCRE2_JIT_COMPLETE) == 0,
            "PCRE2 refused a pattern");
    const std::shared_ptr<pcre2_match_data> data(
        pcre2_match_data_create_from_pattern(code.get(), nullptr), pcre2_match_data_free);
    return {"PCRE2 JIT",
            [code, data, overlaps = (options & PCRE2_LITERAL) != 0](const std::string &text) {
                const PCRE2_SIZE *offsets = pcre2_get_ovector_pointer(data.get());
                std::size_t count = 0;
                for (std::size_t from = 0;
                     pcre2_jit_match(code.get(), reinterpret_cast<PCRE2_SPTR>(text.data()),
                                     text.size(), from, 0, data.get(), nullptr) >= 0;
                     ++count)
                    from =
                        overlaps ? offsets[0] + utf8::decode(text, offsets[0]).length : offsets[1];
                return count;
            }};
}

} // namespace

std::vector<Contestant> literalPeers(const std::string &pattern, bool ignoreCase)
{
    const bool isAscii = asciiLength(pattern) == pattern.size();
    const std::uint32_t caseless = PCRE2_CASELESS | (isAscii ? 0 : PCRE2_UTF);
    std::vector peers{hyperscan(pattern, ignoreCase, isAscii),
                      pcre2(pattern, PCRE2_LITERAL | (ignoreCase ? caseless : 0))};
    if (ignoreCase)
        return peers;
    peers.push_back(stepping("memmem", [pattern](const std::string &text, const char *from) {
        return static_cast<const char *>(
            memmem(from, left(text, from), pattern.data(), pattern.size()));
    }));
    peers.push_back(stepping("strstr", [pattern](const std::string &, const char *from) {
        return std::strstr(from, pattern.c_str());
    }));
    peers.push_back(stepping(
        "QByteArrayMatcher", [matcher = QByteArrayMatcher(QByteArray::fromStdString(pattern))](
                                 const std::string &text, const char *from) {
            const qsizetype at = matcher.indexIn(text.data(), std::ssize(text), from - text.data());
            return at < 0 ? nullptr : text.data() + at;
        }));
    const auto kept = std::make_shared<std::string>(pattern);
    peers.push_back(stepping("Horspool", [kept, searcher = std::boyer_moore_horspool_searcher(
                                                    kept->cbegin(), kept->cend())](
                                             const std::string &text, const char *from) {
        const char *end = from + left(text, from);
        const char *at = searcher(from, end).first;
        return at == end ? nullptr : at;
    }));
    return peers;
}

Contestant regexPeer(const std::string &pattern)
{
    return pcre2(pattern, PCRE2_UTF | PCRE2_UCP | PCRE2_MATCH_INVALID_UTF | PCRE2_MULTILINE);
}

} // namespace bodkin::bench
