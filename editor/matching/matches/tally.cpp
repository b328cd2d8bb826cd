#include "matches/tally.h"

namespace bodkin {

std::string Tally::Row::onOneLine() const
{
    std::string line;
    for (const char c : text) {
        if (c == '\n' || c == '\r')
            line += c == '\n' ? "\\n" : "\\r";
        else
            line += c;
    }
    return line;
}

bool Tally::add(std::string_view text, Offset count)
{
    constexpr Offset overhead = 128; // for its entry here, and later its row
    if (const auto known = m_counts.find(text); known != m_counts.end()) {
        known->second += count;
        return true;
    }
    m_memory += 2 * std::ssize(text) + overhead;
    if (m_memory <= mostMemory)
        m_counts.emplace(text, count);
    return m_memory <= mostMemory;
}

bool Tally::add(const Tally &other)
{
    m_memory = other.m_memory > mostMemory ? other.m_memory : m_memory;
    for (auto entry = other.m_counts.begin();
         entry != other.m_counts.end() && m_memory <= mostMemory; ++entry)
        add(entry->first, entry->second);
    return m_memory <= mostMemory;
}

Status Tally::status() const
{
    if (m_memory <= mostMemory)
        return {};
    return Error{
        Error::Kind::OutOfMemory,
        tr("The different texts take more than a tally’s limit of %1 MiB.").arg(mostMemory / MiB)};
}

std::vector<Tally::Row> Tally::rows() const
{
    std::vector<Row> rows;
    rows.reserve(m_counts.size());
    for (const auto &[text, count] : m_counts)
        rows.push_back({text, count});
    std::ranges::sort(rows, [](const Row &a, const Row &b) {
        return std::tie(b.count, a.text) < std::tie(a.count, b.text);
    });
    return rows;
}

} // namespace bodkin
