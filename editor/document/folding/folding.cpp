#include "folding/folding.h"

#include "text/utf8.h"
#include "text/vectorloops.h"

#include <array>
#include <atomic>
#include <cstring>
#include <mutex>

namespace bodkin {
namespace {

using unicode::Folding;

/// A longer run of marks stays in its stored order, which keeps folding local. It must be short
/// enough for foldingMargin to hold more than this many characters.
constexpr std::size_t longestSortedRun = 32;

/// How far beyond its output a step may write.
constexpr std::size_t slack = 64;

std::string encoded(std::u32string_view characters)
{
    std::string bytes;
    for (const char32_t c : characters)
        utf8::append(bytes, c);
    return bytes;
}

/// What one character folds to.
struct Entry {
    std::array<char, 13> bytes{};
    std::uint8_t length = 0;
    bool isOneToOne : 1 = false; ///< One character of the same length: the map need not know.
    bool isTooLong : 1 = false;  ///< For `bytes`; a few ligatures are whole phrases.
    bool staysAsItIs : 1 = false;
    bool joinsMarks : 1 = false;
    bool endsInMark : 1 = false;
};

/// The entries for one way of folding, worked out a page at a time when first needed.
class Table {
public:
    static Table &of(const Folding &f)
    {
        static std::array<Table, 32> tables;
        return tables[(f.letterCase ? 1 : 0) + (f.composition ? 2 : 0) + (f.accents ? 4 : 0) +
                      (f.space ? 8 : 0) + (f.typography ? 16 : 0)];
    }

    const Entry &entry(char32_t c, const Folding &folding)
    {
        std::atomic<const Page *> &slot = m_pages[c / pageSize];
        const Page *page = slot.load(std::memory_order_acquire);
        if (page == nullptr) {
            auto made = makePage(c - c % pageSize, folding);
            if (slot.compare_exchange_strong(page, made.get()))
                page = made.release();
        }
        return (*page)[c % pageSize];
    }

    /// The characters beyond ASCII that have to be looked up.
    const PairSet &changing(const Folding &folding)
    {
        std::call_once(m_hasChanging, [&] {
            unicode::forEachThatMayChange(folding, [&](char32_t c) {
                if (c >= 0x80)
                    m_changing.add(encoded({&c, 1}));
            });
        });
        return m_changing;
    }

private:
    static constexpr char32_t pageSize = 256;
    using Page = std::array<Entry, pageSize>;

    static std::unique_ptr<Page> makePage(char32_t first, const Folding &folding)
    {
        auto page = std::make_unique<Page>();
        for (char32_t c = first; c < first + pageSize; ++c) {
            const std::u32string parts = unicode::fold(c, folding);
            const std::string original = encoded({&c, 1});
            const std::string bytes = encoded(parts);

            Entry &entry = (*page)[c - first];
            entry.length =
                static_cast<std::uint8_t>(bytes.copy(entry.bytes.data(), entry.bytes.size()));
            entry.isOneToOne = parts.size() == 1 && bytes.size() == original.size();
            entry.isTooLong = bytes.size() > entry.bytes.size();
            entry.joinsMarks =
                parts.empty() ? unicode::isAccent(c) : unicode::combiningClass(parts.front()) != 0;
            entry.endsInMark =
                folding.composition && !parts.empty() && unicode::combiningClass(parts.back()) != 0;
            entry.staysAsItIs = bytes == original && !entry.endsInMark;
        }
        return page;
    }

    std::array<std::atomic<const Page *>, 0x110000 / pageSize> m_pages;
    std::once_flag m_hasChanging;
    PairSet m_changing;
};

/// The step that rewrites characters. It copies nothing until one changes.
class Pass {
public:
    Pass(std::string_view real, const Folding &folding, Arena &memory, OffsetMap &map)
        : m_real(real), m_folding(folding), m_table(Table::of(folding)), m_memory(memory),
          m_map(map)
    {
    }

    std::string_view run()
    {
        while (m_in < m_real.size()) {
            const std::size_t begin = m_in;
            const std::size_t end =
                utf8::nextBoundary(m_real, std::min(begin + pieceSize, m_real.size()));
            const std::size_t first = begin + asciiLength(m_real.substr(begin, end - begin));
            if (first < end && !isValidUtf8(m_real.substr(first, end - first)))
                foldEach(end);
            else if (first < end && m_folding.rewritesCharacters())
                foldChanging(first, end);
            copyTo(end);
        }
        return m_start == nullptr ? m_real : std::string_view(m_start, m_out);
    }

private:
    static constexpr std::size_t pieceSize = 16 * KiB;

    void foldEach(std::size_t end)
    {
        while (m_in < end) {
            copyTo(m_in + asciiLength(m_real.substr(m_in, end - m_in)));
            if (m_in < end)
                foldCharacter();
        }
    }

    void foldChanging(std::size_t begin, std::size_t end)
    {
        // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): markPairs() fills it
        std::array<std::uint64_t, pieceSize / 64 + 2> marks;
        markPairs(m_real.substr(begin, end - begin), m_table.changing(m_folding), marks.data());
        for (std::size_t w = 0; begin + 64 * w < end; ++w) {
            for (std::uint64_t bits = marks[w]; bits != 0; bits &= bits - 1) {
                const std::size_t at = begin + 64 * w + std::countr_zero(bits);
                if (at >= m_in &&
                    !m_table.entry(utf8::decode(m_real, at).code, m_folding).staysAsItIs) {
                    copyTo(at);
                    foldCharacter();
                }
            }
        }
    }

    /// Keeps room for the rest of the text to pass unchanged, `extra` more, and what thin() needs.
    void makeRoom(std::size_t extra)
    {
        static_assert(sizeof(Entry) <= slack);
        const std::size_t needed = m_out + (m_real.size() - m_in) + extra + slack;
        const bool isFirst = m_start == nullptr;
        if (needed > m_memory.room())
            m_memory.setBlockSize(needed + needed / 4);
        m_start = m_memory.reserve(needed, isFirst ? 0 : m_out);
        if (isFirst)
            m_real.copy(m_start, m_out);
    }

    /// For a stretch in which only ASCII letters can change.
    void copyTo(std::size_t end)
    {
        if (end <= m_in)
            return;
        const std::string_view run = m_real.substr(m_in, end - m_in);
        if (m_folding.letterCase && m_start == nullptr)
            makeRoom(0);
        if (m_folding.letterCase)
            lowerAscii(run, m_start + m_out);
        else if (m_start != nullptr)
            run.copy(m_start + m_out, run.size());
        m_in = end;
        m_out += run.size();
    }

    void foldCharacter()
    {
        const utf8::Unit unit = utf8::decode(m_real, m_in);
        if (!unit.isValid()) {
            // Not copied: with something dropped between them, stray bytes could form a character.
            const std::string_view standIn = m_folding.standIns ? "\uFFFD" : "\xFF";
            makeRoom(standIn.size());
            advance(standIn.copy(m_start + m_out, standIn.size()), unit.length,
                    standIn.size() == unit.length);
            return;
        }
        const Entry &entry = m_table.entry(unit.code, m_folding);
        if (entry.endsInMark && m_in >= m_examined && sortMarks(unit))
            return;
        if (entry.isTooLong) {
            writeUnit(unicode::fold(unit.code, m_folding), unit.length);
            return;
        }
        if (entry.length > unit.length || m_start == nullptr)
            makeRoom(entry.length);
        std::memcpy(m_start + m_out, &entry, sizeof entry);
        advance(entry.length, unit.length, entry.isOneToOne);
    }

    void advance(std::size_t foldedLength, std::size_t realLength, bool isOneToOne)
    {
        if (!isOneToOne)
            m_map.add(m_out, foldedLength, m_in, realLength);
        m_out += foldedLength;
        m_in += realLength;
    }

    /// If `first` starts a run of marks that is out of order, folds the run as one unit.
    bool sortMarks(utf8::Unit first)
    {
        std::size_t count = 1;
        for (m_examined = m_in + first.length; m_examined < m_real.size(); ++count) {
            const utf8::Unit next = utf8::decode(m_real, m_examined);
            if (!next.isValid() || !m_table.entry(next.code, m_folding).joinsMarks)
                break;
            m_examined += next.length;
        }
        if (count == 1 || count > longestSortedRun)
            return false;

        std::u32string parts;
        for (std::size_t at = m_in; at < m_examined;) {
            const utf8::Unit unit = utf8::decode(m_real, at);
            parts += unicode::fold(unit.code, m_folding);
            at += unit.length;
        }
        const auto byClass = [](char32_t a, char32_t b) {
            return unicode::combiningClass(a) < unicode::combiningClass(b);
        };
        if (std::is_sorted(parts.begin(), parts.end(), byClass))
            return false;
        std::stable_sort(parts.begin(), parts.end(), byClass);
        writeUnit(parts, m_examined - m_in);
        return true;
    }

    void writeUnit(std::u32string_view parts, std::size_t realLength)
    {
        const std::string bytes = encoded(parts);
        makeRoom(bytes.size());
        advance(bytes.copy(m_start + m_out, bytes.size()), realLength, false);
    }

    std::string_view m_real;
    Folding m_folding;
    Table &m_table;
    Arena &m_memory;
    OffsetMap &m_map;
    char *m_start = nullptr;
    std::size_t m_in = 0;
    std::size_t m_out = 0;
    std::size_t m_examined = 0; ///< The end of the last run of marks looked at.
};

} // namespace

void FoldedText::assign(std::string_view real, const Folding &folding)
{
    m_map.clear();
    m_text = Pass(real, folding, m_memory, m_map).run();
    m_dropsSpaces = folding.space;
    const bool hasCr = folding.lineEnds && m_text.find('\r') != std::string_view::npos;
    m_isThinned = folding.space || (hasCr && !folding.doublesCrlf);
    m_doubled = hasCr && !m_isThinned ? real : std::string_view();
    if (!m_isThinned && !hasCr)
        return;
    // If the text has been copied, that copy is at the start of the room.
    char *out = m_memory.reserve(m_text.size() + slack);
    if (!m_isThinned) {
        turnCrToLf(m_text, out);
        m_text = {out, m_text.size()};
        return;
    }
    m_text = {out, thin(m_text, folding.space ? Thinning::Spaces : Thinning::LineEnds, out,
                        m_kept.reset(m_text.size()))};
    m_kept.count();
}

std::string folded(std::string_view text, const Folding &folding)
{
    FoldedText result;
    result.assign(text, folding);
    return std::string(result.text());
}

} // namespace bodkin
