#include "structure/candidates.h"

#include "base/codepattern.h"

namespace bodkin::plugin::structure {
namespace {

/// Each costs a pass over the text that the others have let through, and a third seldom rules out
/// what two have not.
constexpr std::size_t mostClues = 3;

/// The bytes that can stand in the text for this one; none if they differ in number.
std::string spellingsOf(char c, Case letterCase)
{
    const auto lower = static_cast<char>(c | 0x20);
    if (c == '\r' || c == '\n')
        return {};
    if (letterCase == Case::Matched)
        return {c};
    // The Kelvin sign folds to k, and the long s to s.
    if (static_cast<std::uint8_t>(c) >= 0x80 || lower == 'k' || lower == 's')
        return {};
    return lower >= 'a' && lower <= 'z' ? std::string{lower, static_cast<char>(lower ^ 0x20)}
                                        : std::string{c};
}

std::size_t lengthOf(const Clue &clue)
{
    return clue.landmark.front().size();
}

/// The longest run of bytes that have spellings. It may be empty.
Clue clueIn(std::string_view text, Case letterCase, bool isToken)
{
    Clue best{.landmark = {{}}};
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::size_t begin = at;
        lookout::Literal run;
        for (; at < text.size() && run.size() < lookout::longestLiteral; ++at) {
            std::string spellings = spellingsOf(text[at], letterCase);
            if (spellings.empty())
                break;
            run.push_back(std::move(spellings));
        }
        if (run.size() > lengthOf(best)) {
            best = {.landmark = {run},
                    .startsWord = isToken && begin == 0 && syntax::isNameByte(text.front()),
                    .endsWord = isToken && at == text.size() && syntax::isNameByte(text.back())};
        }
    }
    return best;
}

} // namespace

std::vector<Clue> cluesOf(const Program &program)
{
    std::vector<Clue> clues;
    for (const Element &element : program.elements) {
        clues.push_back(
            clueIn(element.text, program.letterCase, element.type == Element::Type::Token));
        clues.back().isInFirstToken = clues.size() == 1;
        for (const Piece &piece : element.pieces)
            clues.push_back(clueIn(piece.text, program.letterCase, false));
    }
    // A lone mark is everywhere, and only worth finding in order to jump to it.
    std::erase_if(clues, [](const Clue &clue) {
        return lengthOf(clue) < (clue.isInFirstToken || clue.startsWord ? 1 : 2);
    });
    std::ranges::stable_sort(clues, std::greater(), [](const Clue &clue) {
        return std::pair(clue.isInFirstToken, lengthOf(clue));
    });
    clues.resize(std::min(clues.size(), mostClues));
    return clues;
}

Candidates::Candidates(const std::vector<Clue> &clues)
{
    for (const Clue &clue : clues)
        m_watches.push_back({clue, lookout::Lookout({&clue.landmark, 1})});
}

void Candidates::begin(Scan &scan)
{
    m_scan = &scan;
    for (Watch &watch : m_watches) {
        watch.lookout.begin(scan, lookout::Lookout::unrivalled);
        watch.hit = none;
    }
}

std::size_t Candidates::find(Watch &watch, std::size_t from) const
{
    const auto isInWord = [&](std::size_t at) {
        return at < m_scan->length() && syntax::isNameByte(static_cast<char>(m_scan->text()[at]));
    };
    const Clue &clue = watch.clue;
    while (from < m_scan->end() && m_scan->keepGoing(1)) {
        const std::size_t hit = watch.lookout.next(from, m_scan->end());
        if (hit == lookout::Lookout::none)
            break;
        if (!(clue.startsWord && isInWord(hit - 1)) &&
            !(clue.endsWord && isInWord(hit + lengthOf(clue))))
            return hit;
        from = hit + 1;
    }
    return none;
}

std::size_t Candidates::next(std::size_t from)
{
    for (Watch &watch : m_watches) {
        if (watch.hit == none || watch.hit < from)
            watch.hit = find(watch, from);
        if (watch.hit == none)
            return none;
        from = watch.clue.isInFirstToken ? watch.hit : from;
    }
    return from;
}

} // namespace bodkin::plugin::structure
