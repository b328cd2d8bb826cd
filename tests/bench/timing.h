#pragma once

#include <QStringList>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <vector>

namespace bodkin::bench {

/// In seconds.
double timed(const auto &work)
{
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

inline double percentile(std::vector<double> values, double share)
{
    std::sort(values.begin(), values.end());
    return values.at(
        static_cast<std::size_t>(std::ceil(share * static_cast<double>(values.size()))) - 1);
}

inline double median(std::vector<double> values)
{
    return percentile(std::move(values), 0.5);
}

inline QString ratio(double value)
{
    return QString::number(value, 'f', value < 10 ? 2 : 0) + "×";
}

inline QString milliseconds(double seconds)
{
    return QString::number(seconds * 1000, 'f', seconds < 0.01 ? 1 : 0) + " ms";
}

inline void printRow(const QStringList &cells)
{
    std::printf("| %s |\n", cells.join(u" | ").toUtf8().constData());
    (void)std::fflush(stdout);
}

inline void printHeading(const QStringList &cells)
{
    std::puts("");
    printRow(cells);
    std::printf("|%s\n", QByteArray("---|").repeated(cells.size()).constData());
}

/// A figure for a wrong answer would mean nothing.
inline void require(bool condition, const QString &what)
{
    if (!condition)
        qFatal("bench: wrong answer: %s", qPrintable(what));
}

} // namespace bodkin::bench
