// The matchers beside their peers. Tables go to standard output, and each case to standard error.

#include "bench/peers.h"
#include "bench/timing.h"
#include "support/testing.h"
#include "support/vectortargets.h"
#include "text/utf8.h"

#include <hwy/detect_targets.h>

#include <cstring>

namespace bodkin::bench {
namespace {

using namespace testing;

constexpr std::size_t smallSize = 1'000'000;
constexpr std::int64_t avx512 = HWY_AVX3;

/// The text's own memory, as the peers get it.
Rope borrowed(const std::string &text)
{
    return Rope(Slice{{std::shared_ptr<const char>(), text.data()}, text.size()}, coreCount());
}

/// One call through the plugin interface, with the host's checks of what comes back.
Contestant plugin(const Query &query, std::int64_t without = 0)
{
    const auto count = [searcher = *Searcher::compile(query)](const std::string &text) {
        std::size_t total = 0;
        const Status status = searcher->pattern(false).scan(
            {text, 0, text.size()}, [&](std::span<const bodkin_match> matches) {
                total += matches.size();
                return true;
            });
        return status ? total : SIZE_MAX;
    };
    return {query.matcher->id().toStdString(), count, [without] { useVectorTarget(~without); }};
}

Contestant plugin(const char *id, const std::string &pattern, bool ignoreCase = false,
                  std::int64_t without = 0)
{
    return plugin({matcher(id), pattern, {}, ignoreCase}, without);
}

Contestant host(const Query &query, const Rope &rope, int threads)
{
    return {"host", [searcher = *Searcher::compile(query), rope, threads](const std::string &) {
                Progress progress;
                return static_cast<std::size_t>(
                    (*MatchIndex::build(searcher, Subject(rope), progress, {0, threads}))->count());
            }};
}

/// Median times of runs that take turns. The first `ours` always run again; a peer that took over
/// twice as long as the best peer does not.
std::vector<double> race(const std::vector<Contestant> &field, std::size_t ours,
                         const std::string &text, int rounds = 21)
{
    std::vector<std::vector<double>> times(field.size());
    std::optional<std::size_t> answer;
    double bestPeer = INFINITY;
    for (int round = 0; round < rounds; ++round) {
        for (std::size_t i = 0; i < field.size(); ++i) {
            if (round > 0 && i >= ours && times[i][0] > 2 * bestPeer)
                continue;
            if (field[i].prepare)
                field[i].prepare();
            std::size_t count = 0;
            const auto run = [&] { count = field[i].count(text); };
            // A short run is slower after a slow contestant, so each is timed after itself.
            const double first = timed(run);
            times[i].push_back(first < 0.02 ? timed(run) : first);
            require(count == answer.value_or(count), QString::fromStdString(field[i].name));
            if (field[i].prepare)
                useVectorTarget();
            answer = count;
            bestPeer = i >= ours && round == 0 ? std::min(bestPeer, times[i][0]) : bestPeer;
        }
    }
    std::vector<double> medians(field.size());
    std::transform(times.begin(), times.end(), medians.begin(), median);
    return medians;
}

/// The most and the least frequent of some random substrings, and the former with two characters
/// swapped, or one changed, until it is absent.
std::vector<std::pair<const char *, std::string>> patternsOf(const std::string &sample,
                                                             std::size_t length, Random &random)
{
    const auto occurrences = [&](const std::string &pattern) {
        return plugin("simd", pattern).count(sample);
    };
    std::multimap<std::size_t, std::string> found;
    for (int i = 0; i < 40; ++i) {
        const std::size_t begin = utf8::unitStart(sample, random.below(sample.size() - 300));
        const std::string pattern =
            sample.substr(begin, utf8::nextBoundary(sample, begin + length) - begin);
        found.emplace(occurrences(pattern), pattern);
    }
    QString absent = QString::fromStdString(found.rbegin()->second);
    for (int tries = 0; occurrences(absent.toStdString()) > 0; ++tries)
        absent[random.below(absent.size())] =
            tries < 50 ? utf8::toQString(std::next(found.begin(), random.below(40))->second).back()
                       : QChar(u'\x01');
    return {{"common", found.rbegin()->second},
            {"rare", found.begin()->second},
            {"absent", absent.toStdString()}};
}

class Ratios {
public:
    void add(double value, const QString &name) { m_values.emplace(value, name); }

    void print(const QString &label) const
    {
        double sum = 0;
        for (const auto &[value, name] : m_values)
            sum += std::log(value);
        const auto count = static_cast<double>(m_values.size());
        const auto below = std::distance(m_values.begin(), m_values.lower_bound(0.9));
        printRow({label, ratio(std::exp(sum / count)),
                  QString("worst %1, %2; %3 of %4 under 0.9×")
                      .arg(ratio(m_values.begin()->first), m_values.begin()->second)
                      .arg(below)
                      .arg(count)});
    }

private:
    std::multimap<double, QString> m_values;
};

using Texts = std::map<QString, std::string>;

void raceLiterals(const Texts &texts, bool ignoreCase, bool isSmall)
{
    const bool hasAvx512 = vectorTargets().front().bit == avx512;
    std::array<Ratios, 2> ratios;
    for (const auto &[name, whole] : texts) {
        if (ignoreCase && (name == "chinese" || name == "genome"))
            continue;
        const std::string sample = whole.substr(0, utf8::unitStart(whole, smallSize));
        const std::string &text = isSmall ? sample : whole;
        Random random(1);
        for (const std::size_t length : {1, 2, 4, 8, 16, 32, 64, 256}) {
            for (const auto &[kind, pattern] : patternsOf(sample, length, random)) {
                std::vector field{plugin("simd", pattern, ignoreCase),
                                  plugin("simd", pattern, ignoreCase, avx512)};
                for (Contestant &peer : literalPeers(pattern, ignoreCase))
                    field.push_back(std::move(peer));
                const auto times = race(field, 2, text, isSmall ? 21 : 5);
                const auto best = std::min_element(times.begin() + 2, times.end());
                const QString label =
                    QString("%1, %2 bytes, %3").arg(name).arg(pattern.size()).arg(kind);
                ratios[0].add(*best / times[0], label);
                ratios[1].add(*best / times[1], label);
                const auto rate = [&](double seconds) {
                    return static_cast<double>(text.size()) / seconds / 1e9;
                };
                (void)std::fprintf(
                    stderr, "%s %s %s: %.1f GB/s, AVX2 %.1f, %s %.1f\n", isSmall ? "1MB" : "100MB",
                    ignoreCase ? "caseless" : "exact", qPrintable(label), rate(times[0]),
                    rate(times[1]),
                    field[static_cast<std::size_t>(best - times.begin())].name.c_str(),
                    rate(*best));
            }
        }
    }
    const QString label =
        QString("`simd` %1, %2, ")
            .arg(ignoreCase ? "ignoring case" : "exact", isSmall ? "1 MB" : "100 MB");
    if (hasAvx512)
        ratios[0].print(label + "AVX-512");
    ratios[1].print(label + "AVX2");
}

void raceOnEnglish(const std::string &text)
{
    const Rope rope = borrowed(text);
    const std::string rare = "a pointed instrument";
    const auto rate = [&](double seconds) {
        return QString("%1 GB/s").arg(static_cast<double>(text.size()) / seconds / 1e9, 0, 'f', 1);
    };
    for (const std::string &pattern : {rare, std::string("the")}) {
        const auto times =
            race({plugin("simd", pattern), literalPeers(pattern, false).at(2)}, 2, text);
        printRow({QString("`%1` in English, to memmem").arg(pattern.c_str()),
                  ratio(times[1] / times[0]), rate(times[0]) + " and " + rate(times[1])});
    }
    const std::size_t count = plugin("simd", rare).count(text);
    const Contestant pass{"memchr", [count](const std::string &all) {
                              return all.find('\1') == std::string::npos ? count : SIZE_MAX;
                          }};
    const auto times = race({pass, plugin("simd", rare), plugin("simd", rare, false, avx512),
                             host({matcher("simd"), rare}, rope, 2)},
                            4, text);
    printRow({"rare phrase, to a memchr pass", ratio(times[0] / times[1]),
              "memchr " + rate(times[0]) + "; AVX2 " + ratio(times[0] / times[2])});
    printRow(
        {"the same through the host, two threads", ratio(times[0] / times[3]), rate(times[3])});

    // Without the few stray bytes, which the editor would have decoded.
    std::string valid = text;
    std::replace_if(valid.begin(), valid.end(), std::not_fn(utf8::isAscii), '?');
    Ratios ratios;
    for (const char *pattern : {"Shakespeare", "the", R"(\b[A-Z]\w+ing\b)", R"(\d{4})",
                                "colou?r|gr[ae]y", R"(^\s+\d+\.)", R"(\w+)"}) {
        const auto pair =
            race({host({matcher("regex"), pattern}, borrowed(valid), 1), regexPeer(pattern)}, 2,
                 valid, 7);
        ratios.add(pair[1] / pair[0], QString("`%1`").arg(pattern).replace(u'|', "\\|"));
    }
    ratios.print("`regex` through the host, to PCRE2 JIT");
}

void raceOnRepetitions()
{
    constexpr std::size_t size = 16'000'000;
    std::string fibonacci = "ab";
    for (std::string shorter = "a"; fibonacci.size() < size;)
        shorter = std::exchange(fibonacci, fibonacci + shorter);
    const std::string run(size, 'a');
    printHeading(
        {"Time for m = 256 and 4096, relative to m = 16", "aⁿ, aᵐ", "aⁿ, aᵐbaᵐ", "Fibonacci"});
    for (const char *id : {"simd", "kmp", "automaton", "boyer-moore"}) {
        QStringList row{QString("`%1`").arg(id)};
        for (int kind = 0; kind < 3; ++kind) {
            const std::string &text = kind < 2 ? run : fibonacci;
            std::vector<double> times;
            for (const std::size_t m : {16, 256, 4096}) {
                const std::string pattern =
                    text.substr(0, m) + (kind == 1 ? 'b' + text.substr(0, m) : "");
                times.push_back(race({plugin(id, pattern), plugin("kmp", pattern)}, 1, text, 5)[0]);
            }
            row.append(QString("%1, %2")
                           .arg(times[1] / times[0], 0, 'f', 1)
                           .arg(times[2] / times[0], 0, 'f', 1));
        }
        printRow(row);
    }
}

void raceWithoutTracing(const std::string &english)
{
    const std::string text = english.substr(0, smallSize);
    QStringList heading{"Time for an ordinary search"};
    QStringList row{"relative to a build without the trace calls"};
    for (const QString id : {"naive", "rabin-karp", "automaton", "kmp", "boyer-moore"}) {
        const auto times = race({plugin({matcher(id), "instrument"}),
                                 plugin({testPlugin("untraced-" + id), "instrument"})},
                                2, text);
        heading.append(QString("`%1`").arg(id));
        row.append(QString::number(times[0] / times[1], 'f', 2));
    }
    printHeading(heading);
    printRow(row);
}

} // namespace
} // namespace bodkin::bench

int main(int argc, char **argv)
{
    using namespace bodkin::bench;
    const QCoreApplication application(argc, argv);
    Texts texts;
    for (const char *name : {"english", "source", "russian", "chinese", "genome"})
        texts[name] = readFile(
            QString("%1/%2.txt").arg(QCoreApplication::arguments().value(1), name).toStdString());
    printHeading({"Matchers, to the best peer of each case", "speed", ""});
    for (const bool isSmall : {true, false}) {
        raceLiterals(texts, false, isSmall);
        raceLiterals(texts, true, isSmall);
    }
    raceOnEnglish(texts["english"]);
    raceOnRepetitions();
    raceWithoutTracing(texts["english"]);
    return 0;
}
