// Patterns here consist of letters for every kind but the literal one, so that a regex, a list of
// one term, and an approximate pattern all have to find what the naive matcher finds. A
// matcher of code has to find those of them that are whole words.

#include "host/conformance.h"

#include "base/parallel.h"
#include "host/partchecks.h"
#include "host/spans.h"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <random>

namespace bodkin {
namespace {

using Announce = ConformanceCheck::Announce;
using namespace conformance;
using conformance::describe;

/// A copy of a text with an unmapped page directly after it, or directly before.
class FencedText {
public:
    enum class Side : std::uint8_t { After, Before };

    FencedText(std::string_view text, Side side)
        : m_page(static_cast<std::size_t>(sysconf(_SC_PAGESIZE))),
          m_size((text.size() / m_page + 3) * m_page),
          m_memory(static_cast<char *>(
              mmap(nullptr, m_size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)))
    {
        if (m_memory == MAP_FAILED ||
            mprotect(m_memory + m_page, m_size - 2 * m_page, PROT_READ | PROT_WRITE) != 0)
            throw std::bad_alloc();
        char *start = m_memory + (side == Side::Before ? m_page : m_size - m_page - text.size());
        std::copy(text.begin(), text.end(), start);
        m_text = {start, text.size()};
    }
    FencedText(const FencedText &) = delete;
    FencedText &operator=(const FencedText &) = delete;
    ~FencedText() { munmap(m_memory, m_size); }

    std::string_view text() const { return m_text; }

private:
    std::size_t m_page;
    std::size_t m_size;
    char *m_memory;
    std::string_view m_text;
};

struct Input {
    std::string pattern;
    std::string text;
    std::size_t skipFront = 0; ///< How much of the text is context rather than range.
    std::size_t skipBack = 0;
};

QString describe(const Input &input)
{
    return QString("pattern %1, text %2, range %3–%4")
        .arg(quote(input.pattern), quote(input.text), QString::number(input.skipFront),
             QString::number(input.text.size() - input.skipBack));
}

Spans oracle(const Input &input, Matcher::Kind kind)
{
    const bool overlapping = kind == Matcher::Kind::Literal;
    const auto mayPart = [&](std::size_t at) {
        return kind != Matcher::Kind::Code || at == 0 || at == input.text.size() ||
               input.text[at - 1] == ' ' || input.text[at] == ' ';
    };
    Spans spans;
    const std::size_t m = input.pattern.size();
    for (std::size_t s = input.skipFront; s + m + input.skipBack <= input.text.size(); ++s) {
        if (input.text.compare(s, m, input.pattern) == 0 && mayPart(s) && mayPart(s + m) &&
            (overlapping || spans.empty() || spans.back().second <= s))
            spans.emplace_back(s, s + m);
    }
    return spans;
}

/// What is approximate is the plugin's affair, but each exact occurrence overlaps a match.
bool covers(const Spans &found, const Spans &exact)
{
    return std::all_of(exact.begin(), exact.end(), [&](const auto &occurrence) {
        const auto next = std::partition_point(found.begin(), found.end(), [&](const auto &match) {
            return match.second <= occurrence.first;
        });
        return next != found.end() && next->first < occurrence.second;
    });
}

/// Tries inputs on one matcher, and keeps the first fault.
class Trial {
public:
    Trial(MatcherPtr matcher, Announce announce)
        : m_matcher(std::move(matcher)), m_announce(std::move(announce))
    {
    }

    bool isLiteral() const { return m_matcher->kind() == Matcher::Kind::Literal; }
    std::size_t below(std::size_t bound) { return m_random() % bound; }

    std::string randomText(std::size_t length, std::string_view alphabet)
    {
        std::string text(length, '\0');
        std::generate(text.begin(), text.end(), [&] { return alphabet[below(alphabet.size())]; });
        return text;
    }

    void fence(FencedText::Side side) { m_fence = side; }

    void attempt(Input input)
    {
        if (m_matcher->kind() == Matcher::Kind::Code)
            makeWords(input);
        if (!m_fault.isEmpty() || faultOn(input).isEmpty())
            return;
        shrink(input);
        m_fault = describe(input) + ": " + faultOn(input);
    }

    Status outcome() const
    {
        if (!m_fault.isEmpty())
            return Error::failed(m_fault);
        return m_accepted > 0 ? Status() : Error::failed("it refused every pattern: " + m_refusal);
    }

private:
    /// What else parts tokens is the plugin's affair, so this leaves only letters and spaces. It
    /// sets off about half of the occurrences.
    void makeWords(Input &input)
    {
        std::string &text = input.text;
        std::ranges::replace_if(text, [](char c) { return c < 'a' || c > 'z'; }, ' ');
        for (auto at = text.find(input.pattern); at < text.size();
             at = text.find(input.pattern, at + input.pattern.size() + 1)) {
            for (const std::size_t beside : {at - 1, at + input.pattern.size()}) {
                if (beside < text.size() && below(4) > 0)
                    text[beside] = ' ';
            }
        }
    }

    QString faultOn(const Input &input)
    {
        m_announce(describe(input));
        const auto pattern = CompiledPattern::compile(m_matcher, input.pattern);
        if (!pattern) {
            const std::size_t most = m_matcher->raw().max_pattern_length;
            const bool mayRefuse = m_matcher->kind() == Matcher::Kind::Approximate ||
                                   (most > 0 && input.pattern.size() > most);
            m_refusal = pattern.error().message;
            return mayRefuse ? QString() : m_refusal;
        }
        ++m_accepted;
        std::optional<FencedText> fenced;
        std::string padded;
        std::string_view text;
        if (m_fence) {
            text = fenced.emplace(input.text, *m_fence).text();
        } else { // A stray read is for the fenced trials to find.
            padded = std::string(64, '\0') + input.text + std::string(64, '\0');
            text = std::string_view(padded).substr(64, input.text.size());
        }
        // A plugin may take another way when it is told about the text, so half of them say.
        const bool isTold = text.size() % 2 == 1 &&
                            std::ranges::all_of(text, [](char c) { return (c & 0x80) == 0; });
        const auto found =
            scanAll(*pattern, {.text = text,
                               .begin = input.skipFront,
                               .end = text.size() - input.skipBack,
                               .facts = isTold ? BODKIN_TEXT_UTF8 | BODKIN_TEXT_ASCII : 0U});
        if (!found)
            return found.error().message;
        const Spans expected = oracle(input, m_matcher->kind());
        const bool right = m_matcher->kind() == Matcher::Kind::Approximate
                               ? covers(*found, expected)
                               : *found == expected;
        return right ? QString() : "expected " + describe(expected) + ", got " + describe(*found);
    }

    /// Cuts ever smaller pieces from text and pattern for as long as the input keeps failing.
    void shrink(Input &input)
    {
        const auto adopt = [&](const Input &smaller) {
            const bool fails = !smaller.pattern.empty() &&
                               smaller.skipFront + smaller.skipBack <= smaller.text.size() &&
                               !faultOn(smaller).isEmpty();
            if (fails)
                input = smaller;
            return fails;
        };
        adopt({input.pattern, input.text});
        int tries = 2000;
        for (std::string Input::*part : {&Input::text, &Input::pattern, &Input::text}) {
            for (std::size_t piece = (input.*part).size(); piece > 0; piece /= 2) {
                for (std::size_t at = 0; at < (input.*part).size() && --tries > 0;) {
                    Input smaller = input;
                    (smaller.*part).erase(at, piece);
                    at += adopt(smaller) ? 0 : piece;
                }
            }
        }
    }

    MatcherPtr m_matcher;
    Announce m_announce;
    std::mt19937 m_random{1}; // NOLINT(cert-msc51-cpp, bugprone-random-generator-seed)
    std::optional<FencedText::Side> m_fence;
    QString m_fault;
    QString m_refusal;
    int m_accepted = 0;
};

std::string repeated(std::string_view unit, std::size_t length)
{
    std::string text;
    while (text.size() < length)
        text += unit;
    return text.substr(0, length);
}

Status checkSmallAlphabets(const MatcherPtr &matcher, const Announce &announce)
{
    Trial trial(matcher, announce);
    for (int round = 0; round < 1500; ++round) {
        const auto alphabet = std::string_view("abcd").substr(0, 1 + trial.below(4));
        trial.attempt({trial.randomText(1 + trial.below(12), alphabet),
                       trial.randomText(trial.below(round < 1400 ? 300 : 30000), alphabet)});
    }
    return trial.outcome();
}

Status checkPeriodicPatterns(const MatcherPtr &matcher, const Announce &announce)
{
    Trial trial(matcher, announce);
    for (int round = 0; round < 300; ++round) {
        const std::string unit = trial.randomText(1 + trial.below(5), "ab");
        Input input{repeated(unit, 1 + trial.below(300)), repeated(unit, 1 + trial.below(3000))};
        for (std::size_t flaws = trial.below(4); flaws > 0; --flaws)
            input.text[trial.below(input.text.size())] = 'b';
        if (round % 3 == 0)
            input.pattern[trial.below(input.pattern.size())] = 'b';
        trial.attempt(input);
    }
    std::string fibonacci = "ab";
    for (std::string shorter = "a"; fibonacci.size() < 200'000;)
        shorter = std::exchange(fibonacci, fibonacci + shorter);
    for (const std::size_t length : {3, 21, 64, 65, 233, 1000})
        trial.attempt({fibonacci.substr(0, length), fibonacci});
    trial.attempt({std::string(100, 'a'), std::string(200'000, 'a')});
    return trial.outcome();
}

Status checkAllBytes(const MatcherPtr &matcher, const Announce &announce)
{
    Trial trial(matcher, announce);
    for (int byte = 0; byte < 256; ++byte) {
        const std::string alphabet{static_cast<char>(byte), static_cast<char>(byte ^ 0x80),
                                   static_cast<char>(byte ^ 0x20), '\0'};
        const std::string pattern =
            trial.isLiteral() ? alphabet[0] + trial.randomText(trial.below(4), alphabet) : "word";
        trial.attempt({pattern, trial.randomText(150, alphabet) + pattern + '.' +
                                    trial.randomText(150, alphabet)});
    }
    return trial.outcome();
}

Status checkRanges(const MatcherPtr &matcher, const Announce &announce)
{
    Trial trial(matcher, announce);
    const std::string text = repeated("abaab", 200);
    for (std::size_t skip = 0; skip <= text.size(); ++skip) {
        for (const char *pattern : {"a", "aba", "abaababaab"}) {
            trial.attempt({pattern, text, skip, 0});
            trial.attempt({pattern, text, 0, skip});
            trial.attempt({pattern, text, skip / 2, skip / 3});
        }
    }
    return trial.outcome();
}

/// Puts a match at every distance from both ends of the text, so at every place in a vector.
Status checkTextEnds(const MatcherPtr &matcher, const Announce &announce)
{
    Trial trial(matcher, announce);
    for (const auto side : {FencedText::Side::After, FencedText::Side::Before}) {
        trial.fence(side);
        for (const std::size_t length : {1, 2, 3, 5, 8, 17, 64, 65}) {
            const std::string pattern = trial.randomText(length, "abcdefgh");
            for (std::size_t padding = 0; padding < 200; ++padding) {
                const std::string filler(padding, 'x');
                trial.attempt({pattern, filler + pattern});
                trial.attempt({pattern, pattern + filler + pattern.substr(0, length - 1)});
            }
        }
    }
    return trial.outcome();
}

Status checkCancellation(const MatcherPtr &matcher, const Announce &announce)
{
    const std::string text(std::size_t{32} << 20U, 'a');
    for (const std::string_view source : {"aaaa", "wxyz"}) {
        const QString input = "pattern " + quote(source) + " in 32 MiB of \"a\"";
        announce(input);
        // The raw interface, because CompiledPattern::scan hides how a plugin answers.
        const auto values = matcher->resolve({});
        const bodkin_pattern pattern{BODKIN_ABI_MINOR, 0,
                                     reinterpret_cast<const std::uint8_t *>(source.data()),
                                     source.size(), values->data()};
        bodkin_error error{BODKIN_NO_OFFSET, {}};
        void *compiled = nullptr;
        if (matcher->raw().compile(&pattern, &compiled, &error) != BODKIN_DONE)
            return Error::failed(input + ": it refused the pattern");
        if (const bodkin_regions *regions = matcher->regions()) {
            regions->connect(compiled, [](const bodkin_scan *s, std::size_t, std::size_t,
                                          bodkin_region *region) {
                *region = {};
                return ++*static_cast<int *>(s->host);
            });
        }
        if (const bodkin_language *language = matcher->language())
            language->connect(compiled, [](const bodkin_scan *) { return suiteLanguage; });
        int calls = 0;
        const bodkin_scan scan{BODKIN_ABI_MINOR,
                               reinterpret_cast<const std::uint8_t *>(text.data()),
                               text.size(),
                               0,
                               text.size(),
                               text.size() -
                                   (matcher->kind() == Matcher::Kind::Literal ? source.size() : 0),
                               [](const bodkin_scan *s, const bodkin_match *, std::size_t) {
                                   return ++*static_cast<int *>(s->host);
                               },
                               [](const bodkin_scan *s) { return ++*static_cast<int *>(s->host); },
                               nullptr,
                               &error,
                               &calls};
        const bodkin_status status = matcher->raw().scan(compiled, &scan);
        matcher->raw().release(compiled);
        if (calls == 0)
            return Error::failed(input + ": it never called cancelled()");
        if (status != BODKIN_CANCELLED || calls > 2)
            return Error::failed(input +
                                 ": told to stop, it did not return BODKIN_CANCELLED at once");
    }
    return {};
}

Status checkThreads(const MatcherPtr &matcher, const Announce &announce)
{
    Trial trial(matcher, announce);
    const QString input = "pattern \"abaab\", with four threads scanning at once";
    announce(input);
    const auto pattern = CompiledPattern::compile(matcher, "abaab");
    if (!pattern)
        return pattern.error();
    std::vector<std::pair<std::string, Spans>> alone;
    for (int i = 0; i < 8; ++i) {
        const std::string text =
            trial.randomText(200'000, matcher->kind() == Matcher::Kind::Code ? "aabb " : "ab");
        const auto found = scanAll(*pattern, {text, 0, text.size()});
        if (!found)
            return found.error();
        alone.emplace_back(text, *found);
    }
    std::atomic<bool> same = true;
    parallelFor(64, 4, [&](std::size_t item, int) {
        const auto &[text, expected] = alone[item % alone.size()];
        const auto found = scanAll(*pattern, {text, 0, text.size()});
        if (!found || *found != expected)
            same = false;
    });
    return same ? Status() : Error::failed(input + ": the matches differ from one thread's");
}

} // namespace

std::span<const ConformanceCheck> conformanceChecks()
{
    static constexpr std::array<ConformanceCheck, 10> checks{{
        {"small alphabets", checkSmallAlphabets},
        {"periodic patterns", checkPeriodicPatterns},
        {"all byte values", checkAllBytes},
        {"ranges", checkRanges},
        {"reads past the text's ends", checkTextEnds},
        {"cancellation", checkCancellation},
        {"several threads", checkThreads},
        {"cuts", checkCuts},
        {"horizon", checkHorizon},
        {"plan", checkPlan},
    }};
    return checks;
}

} // namespace bodkin
