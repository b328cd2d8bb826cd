#include "regex/description.h"

#include "common/narration.h"

namespace bodkin::plugin {
namespace {

std::string shown(unsigned byte)
{
    if (const auto at = std::string_view("\t\n\r").find(static_cast<char>(byte)); at < 3)
        return {'\\', "tnr"[at]};
    if (byte >= ' ' && byte < 0x7F)
        return {static_cast<char>(byte)};
    return "\\x" + label(static_cast<std::uint8_t>(byte)).substr(2);
}

/// A character of several bytes is shown in one of its cases.
std::string spelt(const lookout::Literal &literal)
{
    std::string text;
    for (const std::string &place : literal) {
        sieve::ByteSet members;
        for (const std::uint8_t byte : bytesOf(place))
            members.set(byte);
        if ((place[0] & 0x80) != 0)
            text += place[0];
        else
            text += place.size() == 1 ? shown(place[0]) : '[' + listOf(members, 24) + ']';
    }
    // It may have been cut inside a character.
    for (std::size_t back = 1; back <= std::min<std::size_t>(text.size(), 3); ++back) {
        const auto byte = static_cast<std::uint8_t>(text[text.size() - back]);
        if (byte >= 0xC0 && static_cast<std::size_t>(std::countl_one(byte)) > back)
            text.resize(text.size() - back);
    }
    return "“" + text + "”";
}

std::string describeLiterals(const Plan &plan)
{
    constexpr std::size_t mostShown = 6;
    std::string text;
    for (const lookout::Landmark &landmark : plan.literals.inAscii) {
        text += text.empty() ? "every match holds " : "; and ";
        for (std::size_t i = 0; i < std::min(landmark.size(), mostShown); ++i)
            text += (i > 0 ? " or " : "") + spelt(landmark[i]);
        if (landmark.size() > mostShown)
            text += " or one of " + std::to_string(landmark.size() - mostShown) + " more";
    }
    return text.empty() ? "none that every match holds" : text;
}

std::string describeStarts(const Plan &plan)
{
    if (!plan.sieve)
        return "PCRE2 tries each in turn";
    if (plan.literals.isEmpty())
        return "a quick test of each offset, the sieve, finds them";
    return std::string("at or before ") +
           (plan.literals.inAscii.size() > 1 ? "the literal that is rarest in the text"
                                             : "a literal") +
           "; where that is common, a quick test of each offset, the sieve, finds them";
}

std::string describeEngine(const Plan &plan)
{
    if (!plan.isLinear())
        return "PCRE2, which backtracks and may give up; " + plan.obstacle +
               " keeps it from the linear engine";
    const std::string size =
        "linear, from a graph of " + std::to_string(plan.nfa.steps.size()) + " steps: ";
    if (!plan.runsForwards)
        return size + "the backward automaton guides each match, for the sake of a lookahead or an "
                      "atomic group";
    return size + "the forward automaton finds each end" +
           (plan.groupCount > 0 ? ", and the backward one the groups" : "");
}

std::string describeCuts(const Plan &plan)
{
    sieve::ByteSet always; // The characters after which there is a cut, whatever follows.
    bool hasAny = false;
    for (unsigned before = 0; plan.cuts && before <= BODKIN_BEYOND_ASCII; ++before) {
        always[before] = before < BODKIN_BEYOND_ASCII;
        for (unsigned after = 0; after <= BODKIN_BEYOND_ASCII; ++after) {
            const bool isCut = plan.cuts->between(before, after) != BODKIN_NO_CUT;
            always[before] = always[before] && isCut;
            hasAny = hasAny || isCut;
        }
    }
    if (always['\n'])
        return "after each line break";
    const std::string cuts = always.any() ? "after each of [" + listOf(always, 40) + "]"
                                          : (hasAny ? "only between certain characters" : "none");
    if (plan.isResumable())
        return cuts + "; a part of the text is read on until its attempts have ended";
    return cuts + (hasAny ? "" : ", so the text is searched whole, on one thread");
}

} // namespace

std::string listOf(const sieve::ByteSet &members, std::size_t most)
{
    std::string list;
    for (unsigned first = 0; first < 0x80; ++first) {
        if (!members[first])
            continue;
        if (list.size() >= most)
            return list + "…";
        unsigned last = first;
        while (last + 1 < 0x80 && members[last + 1])
            ++last;
        list += shown(first);
        if (last > first + 1)
            list += '-' + shown(first = last);
    }
    return list;
}

std::string describePlan(const Plan &plan)
{
    return "Literals: " + describeLiterals(plan) + ".\nStarts: " + describeStarts(plan) +
           ".\nEngine: " + describeEngine(plan) + ".\nCuts: " + describeCuts(plan) + ".";
}

} // namespace bodkin::plugin
