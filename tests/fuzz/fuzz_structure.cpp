// The input is a pattern, a NUL and a text. The reader covers any pattern with its parts; the
// matcher refuses it at a place within it, or finds the same again from the end of a match.

#include "base/codepattern.h"
#include "matchers/plaincode.h"

namespace {

void require(bool holds)
{
    if (!holds)
        std::abort();
}

void checkParts(std::string_view pattern)
{
    const auto read = bodkin::syntax::readCodePattern(pattern);
    std::size_t covered = 0;
    for (const auto &part : read.parts) {
        require(part.begin == covered && part.end > covered && part.group < read.names.size());
        require(!part.partner ||
                &read.parts.at(read.parts.at(*part.partner).partner.value_or(SIZE_MAX)) == &part);
        covered = part.end;
    }
    require(covered == pattern.size());
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
    using namespace bodkin;
    static const MatcherPtr matcher = *Matcher::load(MATCHER_DIR "/structure.so");
    const std::string_view input(reinterpret_cast<const char *>(data), size);
    const std::string_view source = input.substr(0, input.find('\0'));
    checkParts(source);
    if (source.empty())
        return 0;
    const auto pattern =
        CompiledPattern::compile(matcher, source, {}, size % 2 == 0 ? BODKIN_IGNORE_CASE : 0);
    if (!pattern) {
        require(pattern.error().position >= 0);
        return 0;
    }
    testing::PlainCode code(input.substr(std::min(source.size() + 1, size)));
    const auto all = code.scan(*pattern);
    require(all || all.error().kind == Error::Kind::GaveUp);
    if (all && !all->empty()) {
        const auto rest = code.scan(*pattern, all->front().front().second);
        require(rest && *rest == testing::GroupList(all->begin() + 1, all->end()));
    }
    return 0;
}
