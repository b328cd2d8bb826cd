#include "regex/alphabet.h"

#include <set>

namespace bodkin::plugin {
namespace {

std::vector<std::uint32_t> setsOf(const Nfa &nfa, Nfa::Op op)
{
    std::set<std::uint32_t> sets;
    for (const Nfa::Step &step : nfa.steps) {
        if (step.op == op)
            sets.insert(step.other);
    }
    return {sets.begin(), sets.end()};
}

} // namespace

Alphabet::Alphabet(const Nfa &nfa)
    : m_nfa(nfa), m_setsBefore(setsOf(nfa, Nfa::Op::Before)),
      m_setsAfter(setsOf(nfa, Nfa::Op::After)), m_sorted(1)
{
    std::string sets(nfa.sets.size(), '\0');
    letterOf(sets);
    m_bySets.clear(); // A character that is in no set is still not the edge.
    for (std::size_t c = 0; c < m_ascii.size(); ++c) {
        for (std::size_t set = 0; set < sets.size(); ++set)
            sets[set] = nfa.sets[set]->bytes()[c] ? 1 : 0;
        m_ascii[c] = static_cast<std::uint8_t>(letterOf(sets));
    }
    constexpr std::size_t mostSpare = 256;
    const std::size_t wide = std::count_if(nfa.sets.begin(), nfa.sets.end(),
                                           [](const sieve::SetPtr &set) { return set->isWide(); });
    m_likelySize = m_letters.size() + std::min(2 * wide + 1, mostSpare);
}

Alphabet::Letter Alphabet::letterOf(const std::string &sets)
{
    const auto letter = static_cast<Letter>(m_letters.size());
    if (const auto [known, isNew] = m_bySets.try_emplace(sets, letter); !isNew)
        return known->second;
    const auto firstAlike = [&](const std::vector<std::uint32_t> &asked, auto &known) {
        std::string answers;
        for (const std::uint32_t set : asked)
            answers += sets[set];
        return known.try_emplace(answers, letter).first->second;
    };
    m_letters.push_back(
        {sets, firstAlike(m_setsBefore, m_byBefore), firstAlike(m_setsAfter, m_byAfter)});
    return letter;
}

void Alphabet::sortBlock(std::size_t block)
{
    std::vector<std::uint64_t> members;
    members.reserve(m_nfa.sets.size());
    for (const sieve::SetPtr &set : m_nfa.sets)
        members.push_back(set->membersFrom(static_cast<char32_t>(64 * block)));
    m_blocks.resize(std::max(m_blocks.size(), block + 1));
    m_blocks[block] = static_cast<std::uint32_t>(m_sorted.size());
    std::string sets(members.size(), '\0');
    for (unsigned c = 0; c < 64; ++c) {
        for (std::size_t set = 0; set < sets.size(); ++set)
            sets[set] = static_cast<char>(members[set] >> c & 1U);
        m_sorted.push_back(letterOf(sets));
    }
}

} // namespace bodkin::plugin
