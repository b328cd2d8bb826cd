#include "language/brackets.h"

#include "text/ropereader.h"

namespace bodkin {
namespace {

constexpr std::string_view openers = "([{";
constexpr std::string_view closers = ")]}";

/// Says what is code, for places that mostly lie near the last.
class CodeReader {
public:
    CodeReader(const LexedText &lexed, const Cancellation &cancellation)
        : m_lexed(lexed), m_cancellation(cancellation)
    {
    }

    Result<bool> isCode(Offset place)
    {
        if (!m_known.contains({place, place + 1})) {
            m_known = Range{place, place + 1}.grown(KiB);
            auto spans = m_cancellation.isCancelled() ? Error::cancelled()
                                                      : m_lexed.knownIn(m_known, m_cancellation);
            if (!spans)
                return spans.error();
            m_spans = std::move(*spans);
        }
        const auto span = std::ranges::upper_bound(m_spans, place, {}, &RegionSpan::end);
        return span == m_spans.end() || span->begin > place;
    }

private:
    const LexedText &m_lexed;
    const Cancellation &m_cancellation;
    Range m_known;
    std::vector<RegionSpan> m_spans;
};

/// Finds the partners of brackets that all face one way, and come in that order.
Status sweep(std::span<BracketPair *const> wanted, Offset step, Offset reach, RopeReader &reader,
             CodeReader &code)
{
    const std::string_view ins = step > 0 ? openers : closers;
    const std::string_view outs = step > 0 ? closers : openers;
    for (auto next = wanted.begin(); next != wanted.end();) {
        std::array<std::vector<BracketPair *>, 3> open; // Null for one that nobody asks about.
        Offset waiting = 0;
        Offset last = (*next)->own;
        for (Offset place = last; place >= 0 && place < reader.text().size() &&
                                  (place - last) * step <= reach && (waiting > 0 || place == last);
             place += step) {
            const std::size_t in = ins.find(reader.at(place));
            const std::size_t out = outs.find(reader.at(place));
            const auto counts = in != out ? code.isCode(place) : false;
            if (!counts)
                return counts.error();
            const bool isWanted = next != wanted.end() && (*next)->own == place;
            if (*counts && in < open.size()) {
                open.at(in).push_back(isWanted ? *next : nullptr);
                waiting += isWanted ? 1 : 0;
            } else if (*counts && !open.at(out).empty()) {
                if (BracketPair *pair = open.at(out).back()) {
                    pair->partner = (place - pair->own) * step <= reach ? place : -1;
                    --waiting;
                }
                open.at(out).pop_back();
            }
            if (isWanted)
                last = (*next++)->own;
        }
    }
    return {};
}

} // namespace

char closerOf(char opener)
{
    const std::size_t shape = openers.find(opener);
    return shape < closers.size() ? closers[shape] : '\0';
}

bool isBracket(char byte)
{
    return closerOf(byte) != '\0' || closers.find(byte) < closers.size();
}

Result<std::vector<BracketPair>> bracketsAt(const LexedText &lexed, std::span<const Offset> places,
                                            Offset reach, const Cancellation &cancellation)
{
    RopeReader reader(lexed.text());
    CodeReader code(lexed, cancellation);
    std::vector<BracketPair> pairs(places.size());
    std::vector<BracketPair *> opening;
    std::vector<BracketPair *> closing;
    Offset taken = -1;
    for (std::size_t i = 0; i < places.size(); ++i) {
        const Offset own = pairs[i].own = places[i] - (isBracket(reader.at(places[i])) ? 0 : 1);
        if (isBracket(reader.at(own)) && std::exchange(taken, own) != own)
            (closerOf(reader.at(own)) != '\0' ? opening : closing).push_back(&pairs[i]);
    }
    std::ranges::reverse(closing);
    Status status = sweep(opening, 1, reach, reader, code);
    if (status)
        status = sweep(closing, -1, reach, reader, code);
    if (!status)
        return status.error();
    for (std::size_t i = 1; i < pairs.size(); ++i) {
        if (pairs[i].own == pairs[i - 1].own)
            pairs[i] = pairs[i - 1];
    }
    return pairs;
}

} // namespace bodkin
