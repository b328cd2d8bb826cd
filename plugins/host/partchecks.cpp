#include "host/partchecks.h"

#include "host/spans.h"

#include <random>

namespace bodkin {
namespace {

using namespace conformance;

/// A plugin may refuse any of these, or read it as something else.
constexpr std::array patterns{"a",         "ab",        "aab",      "a+",        "a*",
                              "a*b",       "a.*b",      "a\\s+b",   "^a|b$",     "\\bab\\b",
                              "[^b]+b",    "(?s)a.*?b", "a\\z",     "a(?=b\\n)", "(?<=ba)a",
                              "a\\n.*b|a", "(ab|a)+ ",  "(?s)b.{3}"};

/// One pattern in one text, whose matches are known.
struct Sample {
    const CompiledPattern &pattern;
    std::string_view text;
    Spans whole;
    std::mt19937 &random;

    /// `text` is cut down to [first, last), and the offsets are those of the whole.
    ScanRequest request(std::size_t first, std::size_t last, std::size_t begin,
                        std::size_t lastShift) const
    {
        return {.text = text.substr(first, last - first),
                .begin = begin - first,
                .end = last - first,
                .lastShift = lastShift - first,
                .facts = BODKIN_TEXT_UTF8 | BODKIN_TEXT_ASCII};
    }

    /// Seeks at the offsets before `seam` in the text up to `known`, and goes on from there without
    /// the text that is too far back to count. Returns what is wrong, if anything is.
    QString faultIfParted(std::size_t seam, std::size_t known) const
    {
        auto found = seam > 0 ? scanAll(pattern, request(0, known, 0, seam - 1)) : Spans();
        if (!found)
            return found.error().message;
        const std::size_t begin = std::max(seam, found->empty() ? 0 : found->back().second);
        const std::size_t first = begin - std::min<std::size_t>(begin, BODKIN_CUT_CONTEXT);
        const auto rest = scanAll(pattern, request(first, text.size(), begin, text.size()));
        if (!rest)
            return rest.error().message;
        for (const auto &[start, end] : *rest)
            found->emplace_back(first + start, first + end);
        const auto [expected, got] = std::ranges::mismatch(whole, *found);
        if (*found == whole)
            return {};
        return "expected " + describe({expected, whole.end()}) + ", got " +
               describe({got, found->end()});
    }
};

/// Stops at the first sample for which `faultOf` has something to say.
Status forEachSample(const MatcherPtr &matcher, const ConformanceCheck::Announce &announce,
                     const auto &faultOf)
{
    std::mt19937 random(1); // NOLINT(cert-msc51-cpp, bugprone-random-generator-seed)
    // Short texts first, so that a fault comes with one.
    for (const std::size_t length : {2, 4, 8, 20, 400}) {
        for (const char *source : patterns) {
            announce("pattern " + quote(source));
            const auto pattern = CompiledPattern::compile(matcher, source);
            for (int round = 0; pattern && round < 20; ++round) {
                std::string text(length, '\0');
                std::ranges::generate(text, [&] { return "aaabb \n"[random() % 7]; });
                const QString input = "pattern " + quote(source) + ", text " + quote(text);
                announce(input);
                Sample sample{*pattern, text, {}, random};
                const auto whole = scanAll(*pattern, sample.request(0, length, 0, length));
                sample.whole = whole ? *whole : Spans();
                if (const QString fault = whole ? faultOf(sample) : whole.error().message;
                    !fault.isEmpty())
                    return Error::failed(input + ": " + fault);
            }
        }
    }
    return {};
}

QString faultOfCuts(const Sample &sample)
{
    const std::string_view text = sample.text;
    for (int round = 0; round < 8; ++round) {
        const std::size_t at = 1 + sample.random() % (text.size() - 1);
        const int kind = sample.pattern.cutBetween(text[at - 1], text[at]);
        if (kind == BODKIN_NO_CUT)
            continue;
        const auto across = std::ranges::find_if(sample.whole, [at](const auto &match) {
            return match.first < at && at < match.second;
        });
        const std::size_t known =
            kind == BODKIN_CUT_SEALED ? at : std::min(at + BODKIN_CUT_CONTEXT, text.size());
        const QString fault = across != sample.whole.end()
                                  ? "the match " + describe({*across}) + " crosses it"
                                  : sample.faultIfParted(at, known);
        if (!fault.isEmpty())
            return QString("with the cut at %1, ").arg(at) + fault;
    }
    return {};
}

QString faultOfHorizon(const Sample &sample)
{
    for (int round = 0; sample.pattern.hasHorizon() && round < 8; ++round) {
        const std::size_t known = sample.random() % sample.text.size();
        const std::size_t lastShift = known - sample.random() % (known + 1) / 4;
        const auto undecided =
            sample.pattern.firstUndecided(sample.request(0, known, 0, lastShift));
        const QString fault = undecided
                                  ? sample.faultIfParted(undecided->value_or(lastShift + 1), known)
                                  : undecided.error().message;
        if (!fault.isEmpty())
            return QString("with the horizon at %1, ").arg(known) + fault;
    }
    return {};
}

} // namespace

Status checkCuts(const MatcherPtr &matcher, const ConformanceCheck::Announce &announce)
{
    const bool applies = matcher->kind() == Matcher::Kind::Regex && matcher->cuts() != nullptr;
    return applies ? forEachSample(matcher, announce, faultOfCuts) : Status();
}

Status checkHorizon(const MatcherPtr &matcher, const ConformanceCheck::Announce &announce)
{
    return matcher->horizon() != nullptr ? forEachSample(matcher, announce, faultOfHorizon)
                                         : Status();
}

Status checkPlan(const MatcherPtr &matcher, const ConformanceCheck::Announce &announce)
{
    for (const char *source :
         std::span(patterns).first(matcher->plan() != nullptr ? patterns.size() : 0)) {
        const QString input = "pattern " + quote(source);
        announce(input);
        const auto pattern = CompiledPattern::compile(matcher, source);
        const std::string plan(pattern ? pattern->plan() : "");
        if (QString::fromStdString(plan).toStdString() != plan)
            return Error::failed(input + ": its plan is not valid UTF-8");
    }
    return {};
}

} // namespace bodkin
