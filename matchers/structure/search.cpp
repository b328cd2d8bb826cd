#include "structure/search.h"

#include "base/codepattern.h"
#include "common/characters.h"

namespace bodkin::plugin::structure {
namespace {

/// Steps for each byte of text. One element looks at a token a dozen times at most, and the end
/// of an operand may take a look at type arguments.
std::size_t allowanceFor(const Program &program)
{
    std::size_t size = program.elements.size();
    for (const Element &element : program.elements) {
        for (const Piece &piece : element.pieces)
            size += 1 + piece.text.size() / 16;
    }
    return 64 + 16 * size;
}

} // namespace

Search::Search(const Program &program, Candidates &candidates, Scan &scan,
               bodkin_find_region findRegion, std::string_view language)
    : m_program(program), m_candidates(candidates), m_scan(scan),
      m_tokens(scan, findRegion, allowanceFor(program)), m_statements(m_tokens, language),
      m_from(scan.begin()),
      m_context(program.startsWithHole() || program.elements.back().type == Element::Type::Hole ||
                        m_statements.endWithLines()
                    ? Operands::context
                    : 0),
      m_groups(program.names.size()), m_fillings(program.names.size())
{
    candidates.begin(scan);
}

std::span<const bodkin_match> Search::next()
{
    const bool startsWithHole = m_program.startsWithHole();
    while (m_from <= m_scan.lastShift()) {
        const std::size_t candidate = m_candidates.next(m_from);
        if (candidate >= m_scan.end())
            break;
        const std::size_t index = m_tokens.seek(m_index, candidate, m_context);
        const Token token = m_tokens[index];
        if (token.kind == Kind::End || token.begin > m_scan.lastShift())
            break;
        const bool mayStart =
            token.begin >= m_from && !token.hasPrefix &&
            (!startsWithHole || m_operands.mayStartAt(index, m_program.leadingPrefixes));
        m_index = index + 1;
        m_from = token.end;
        m_groups[0].start = token.begin;
        if (mayStart && m_scan.mayStart(token.begin) && matches(0, index)) {
            m_from = m_groups[0].end;
            return m_groups;
        }
    }
    return {};
}

bool Search::matches(std::size_t element, std::size_t index)
{
    const std::vector<Element> &elements = m_program.elements;
    for (; element < elements.size(); ++element) {
        const Element &wanted = elements[element];
        const bool isLast = element + 1 == elements.size();
        if (isTornOff(element, index))
            return false;
        if (wanted.type == Element::Type::Hole) {
            if (isLast)
                return matchesTrailingHole(element, index);
            return element == 0 ? matchesLeadingHole(index) : matchesInnerHole(element, index);
        }
        if (wanted.type == Element::Type::String) {
            index = afterString(wanted, index);
            if (index == none)
                return false;
            continue;
        }
        const Token token = m_tokens[index++];
        const bool mayBePrefix = !isLast && elements[element + 1].type == Element::Type::String;
        if (token.kind == Kind::String || (token.kind == Kind::Prefix && !mayBePrefix) ||
            !spells(m_tokens.textOf(token), wanted.text, m_program.letterCase))
            return false;
    }
    m_groups[0].end = m_tokens[index - 1].end;
    return m_groups[0].end <= m_scan.end() && m_scan.mayEnd(m_groups[0].end);
}

/// The longest operand comes first, so that ${x}.f() takes all of a.f().f().
bool Search::matchesLeadingHole(std::size_t index)
{
    const std::uint32_t bit = m_program.elements.front().bit;
    m_ends.clear();
    for (std::size_t end = afterCore(index, m_program.leadingPrefixes);
         end != none && (m_tokens[end].deadEnds & bit) == 0; end = afterSuffix(end))
        m_ends.push_back(end);

    const std::size_t comparisons = m_comparisons;
    for (; !m_ends.empty(); m_ends.pop_back()) {
        if (matchesWith(0, {index, m_ends.back()}))
            return true;
        if (m_comparisons == comparisons)
            m_tokens.markDeadEnd(m_ends.back(), bit);
    }
    return false;
}

bool Search::matchesInnerHole(std::size_t element, std::size_t index)
{
    const Element &hole = m_program.elements[element];
    const bool isBounded = m_statements.fitIn(hole.opener) && !hole.holdsStatements();
    const auto grown = [&](std::size_t end) {
        const bool isStopped =
            (!hole.isLong && m_tokens[end].kind == Kind::Separator) ||
            (isBounded && (hole.isLong || end != index) && m_statements.endsBefore(end));
        return isStopped ? none : m_tokens.afterUnit(end);
    };
    std::size_t end = hole.isLong ? index : grown(index);
    std::size_t dead = end; // From here on, the failures would have come with any other filling.
    while (end != none && (m_tokens[end].deadEnds & hole.bit) == 0) {
        const std::size_t comparisons = m_comparisons;
        if (matchesWith(element, {index, end}))
            return true;
        end = grown(end);
        dead = m_comparisons == comparisons ? dead : end;
    }
    for (; dead != end; dead = grown(dead))
        m_tokens.markDeadEnd(dead, hole.bit);
    return false;
}

bool Search::matchesTrailingHole(std::size_t element, std::size_t index)
{
    const std::size_t core = afterCore(index, Prefixes::Taken);
    if (core == none || m_operands.leadsExpression(index))
        return false;
    std::size_t end = core;
    for (std::size_t next = core; next != none; next = afterSuffix(end))
        end = next == m_lastSuffixes.first ? m_lastSuffixes.last : next;
    m_lastSuffixes = {core, end};
    return matchesWith(element, {index, end});
}

bool Search::matchesWith(std::size_t element, Filling filling)
{
    const Element &hole = m_program.elements[element];
    const std::size_t end = m_tokens[filling.last - 1].end;
    const bodkin_match range{std::min(m_tokens[filling.first].begin, end), end, 0};
    if (!hole.isRepeat) {
        m_groups[hole.group] = range;
        m_fillings[hole.group] = filling;
        return matches(element + 1, filling.last);
    }
    // Comparing is left until the next token fits, so that other failures are still dead ends.
    const Element *next = element + 1 < m_program.elements.size() ? &hole + 1 : nullptr;
    if (next != nullptr && next->type == Element::Type::Token &&
        !spells(m_tokens.textOf(m_tokens[filling.last]), next->text, m_program.letterCase))
        return false;
    return repeats(hole.group, filling, range) && matches(element + 1, filling.last);
}

/// Between two tokens of the pattern, a line break is mere spacing.
bool Search::isTornOff(std::size_t element, std::size_t index)
{
    const Element &own = m_program.elements[element];
    if (element == 0 || !own.isTied || own.isLong || !m_statements.fitIn(own.opener))
        return false;
    const Element &previous = m_program.elements[element - 1];
    return (own.type == Element::Type::Hole ||
            (previous.type == Element::Type::Hole && !previous.holdsStatements())) &&
           m_statements.endsBefore(index);
}

std::size_t Search::afterCore(std::size_t index, Prefixes prefixes)
{
    return m_statements.unlessDivided(index, m_operands.afterCore(index, prefixes));
}

std::size_t Search::afterSuffix(std::size_t index)
{
    return m_statements.endsBefore(index)
               ? none
               : m_statements.unlessDivided(index, m_operands.afterSuffix(index));
}

bool Search::repeats(std::size_t group, Filling filling, const bodkin_match &range)
{
    ++m_comparisons;
    const Filling earlier = m_fillings[group];
    if (earlier.first == none) {
        return areSame(m_tokens.text(m_groups[group].start, m_groups[group].end),
                       m_tokens.text(range.start, range.end));
    }
    if (filling.last - filling.first != earlier.last - earlier.first)
        return false;
    for (std::size_t i = 0; i < filling.last - filling.first; ++i) {
        if (!areSame(m_tokens.textOf(m_tokens[earlier.first + i]),
                     m_tokens.textOf(m_tokens[filling.first + i])))
            return false;
    }
    return true;
}

bool Search::areSame(std::string_view one, std::string_view other)
{
    m_tokens.spend(std::min(one.size(), other.size()));
    return spells(one, other, m_program.letterCase);
}

std::size_t Search::afterString(const Element &string, std::size_t index)
{
    const Token first = m_tokens[index];
    if (first.kind == Kind::End || syntax::openingQuote(m_tokens.textOf(first)) != string.text)
        return none;
    const std::size_t after =
        first.kind == Kind::Operator ? m_tokens.afterQuotes(index) : m_tokens.afterUnit(index);
    const std::size_t begin = first.begin + string.text.size();
    const std::size_t end = m_tokens[after - 1].end;
    return m_tokens.text(begin, end).ends_with(string.text) &&
                   matchesContent(string.pieces, begin, end - string.text.size())
               ? after
               : none;
}

/// As a glob does: each hole ends where the text after it first fits, and the last text ends the
/// content. Nothing is tried again, so a name that comes twice keeps its first filling.
bool Search::matchesContent(std::span<const Piece> pieces, std::size_t at, std::size_t end)
{
    std::size_t open = 0; // The group of a hole that has yet to end.
    for (const Piece &piece : pieces) {
        if (piece.group != 0 && !piece.isRepeat) {
            open = piece.group;
            m_groups[open] = {at, at, 0};
            m_fillings[open] = {};
            continue;
        }
        m_comparisons += piece.isRepeat ? 1 : 0;
        for (;; ++at) {
            if (open != 0)
                m_groups[open].end = at;
            const std::string_view wanted =
                piece.isRepeat
                    ? m_tokens.text(m_groups[piece.group].start, m_groups[piece.group].end)
                    : piece.text;
            m_tokens.spend(1 + std::min(wanted.size(), end - at) / 16);
            const std::size_t length =
                spelling(m_tokens.text(at, end), wanted, m_program.letterCase);
            if (length != none && !isContinuation(m_scan.text()[at]) &&
                (&piece != &pieces.back() || at + length == end)) {
                at += length;
                break;
            }
            if (open == 0 || at == end)
                return false;
        }
        open = 0;
    }
    if (open != 0)
        m_groups[open].end = end;
    return open != 0 || at == end;
}

} // namespace bodkin::plugin::structure
