#include "scan/cuts.h"

#include "text/utf8.h"

namespace bodkin {

std::shared_ptr<const Cuts> Cuts::of(const CompiledPattern &pattern, bool foldsLineEnds)
{
    if (pattern.matcher().cuts() == nullptr)
        return nullptr;
    const auto seen = [&](unsigned byte) -> unsigned {
        return byte == '\r' && foldsLineEnds ? '\n' : std::min<unsigned>(byte, BODKIN_BEYOND_ASCII);
    };
    auto cuts = std::make_shared<Cuts>();
    bool hasAny = false;
    for (unsigned before = 0; before <= BODKIN_BEYOND_ASCII; ++before) {
        auto &row = cuts->m_isCut[before];
        bool seals = before < BODKIN_BEYOND_ASCII && before != '\r';
        for (unsigned after = 0; after <= BODKIN_BEYOND_ASCII; ++after) {
            const int kind = pattern.cutBetween(seen(before), seen(after));
            row[after] = kind != BODKIN_NO_CUT && !(before == '\r' && after == '\n');
            seals = seals && kind == BODKIN_CUT_SEALED;
            hasAny = hasAny || row[after];
        }
        // Only a lead byte is sure to start a character.
        std::fill(row.begin() + 0xC0, row.end(), std::exchange(row[BODKIN_BEYOND_ASCII], false));
        cuts->m_seals[before] = seals;
    }
    std::fill(cuts->m_isCut.begin() + 0x81, cuts->m_isCut.end(), cuts->m_isCut[0x80]);
    return hasAny ? cuts : nullptr;
}

std::optional<Offset> Cuts::firstIn(const Rope &text, Range range) const
{
    Offset at = std::max<Offset>(range.begin, 1) - 1;
    std::optional<char> before;
    const bool isThrough =
        text.forEachPiece({at, std::min(range.end + 1, text.size())}, [&](std::string_view piece) {
            if (before && isCut(*before, piece.front()))
                return false;
            const auto *found = std::adjacent_find(piece.begin(), piece.end(),
                                                   [this](char a, char b) { return isCut(a, b); });
            at += std::min(found - piece.begin() + 1, std::ssize(piece));
            before = piece.back();
            return found == piece.end();
        });
    return isThrough ? std::nullopt : std::optional(at);
}

std::optional<Offset> Cuts::lastIn(const Rope &text, Range range) const
{
    range = {std::max<Offset>(range.begin, 1), std::min(range.end, text.size() - 1)};
    std::string scratch;
    for (Offset step = 256; range.begin <= range.end; step = std::min(2 * step, 64 * KiB)) {
        const Offset first = std::max(range.begin, range.end - step);
        const std::string_view bytes = text.view({first - 1, range.end + 1}, scratch);
        for (; range.end >= first; --range.end) {
            const auto at = static_cast<std::size_t>(range.end - first);
            if (isCut(bytes[at], bytes[at + 1]))
                return range.end;
        }
    }
    return std::nullopt;
}

std::optional<Offset> Cuts::lastSettledIn(const Rope &text, Range range) const
{
    const Offset sure = text.size() - context;
    std::string scratch;
    const Offset first = std::max<Offset>({range.begin, sure, 1});
    const std::string_view tail =
        text.view(Range{first - 1, text.size()}.clampedTo(text.all()), scratch);
    for (Offset at = std::min(range.end, text.size()); at >= first; --at) {
        const auto before = static_cast<std::size_t>(at - first);
        if (m_seals[static_cast<std::uint8_t>(tail[before])] &&
            (at == text.size() || isCut(tail[before], tail[before + 1])))
            return at;
    }
    return lastIn(text, {range.begin, std::min(range.end, sure)});
}

} // namespace bodkin
