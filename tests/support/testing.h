// What the tests share. Linking this gives a test a home folder of its own and no display.
#pragma once

#include "host/matcherregistry.h"
#include "scan/matchindex.h"

#include <QTest>

#include <filesystem>
#include <random>

/// Like QVERIFY for a Result, and shows the error.
#define VERIFY_OK(result)                                                                          \
    QVERIFY2(result, qPrintable((result) ? QString() : (result).error().message))

namespace bodkin::testing {

/// The shipped matchers, loaded from the build.
MatcherRegistry &registry();
MatcherPtr matcher(const QString &id);
/// The shipped ones, and the example plugin.
std::vector<MatcherPtr> literalMatchers();
QString testPluginFolder(const QString &name);
MatcherPtr testPlugin(const QString &name);

/// A fresh, empty folder that goes away with the test program.
std::filesystem::path freshFolder();
void writeFile(const std::filesystem::path &path, std::string_view bytes);
std::string readFile(const std::filesystem::path &path);

/// For QCOMPARE, which prints a QByteArray and not a std::string.
QByteArray bytes(std::string_view text);
std::string repeated(std::string_view text, std::size_t times);

/// "0-2 1-3"
QString describe(std::span<const Range> ranges);
std::vector<Range> allMatches(const MatchIndex &index);
/// The matches as describe() gives them, or "error: " and the message.
QString find(const Query &query, const Rope &text, const Tuning &tuning = {},
             std::optional<Range> scope = {});

class Random {
public:
    explicit Random(unsigned seed) : m_engine(seed) {}

    template <typename T>
    T below(T bound)
    {
        return static_cast<T>(m_engine() % static_cast<std::uint64_t>(bound));
    }
    bool oneIn(int n) { return below(n) == 0; }
    const auto &pick(const auto &choices)
    {
        return *(std::begin(choices) + below(std::ssize(choices)));
    }

    std::string text(std::span<const std::string_view> alphabet, std::size_t length);
    std::string anyBytes(std::size_t length);
    Range rangeIn(Offset size);
    /// The text in many leaves that are not neighbours in memory.
    Rope fragmented(std::string_view text);

private:
    std::mt19937_64 m_engine;
};

} // namespace bodkin::testing
