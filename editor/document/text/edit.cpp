#include "text/edit.h"

#include <utility>

namespace bodkin {
namespace {

/// The nodes that sharing takes weigh about this much, and so does what a splice has copied.
constexpr Offset shortestShared = KiB;

/// These keep the builder's own memory to a few megabytes, however large the edit.
constexpr std::size_t mostSplices = 64 * KiB;
constexpr std::size_t mostText = 4 * MiB;

} // namespace

void EditBuilder::replace(Range range, std::string_view with)
{
    if (range.isEmpty() && with.empty())
        return;
    if (m_splices.size() == mostSplices || m_texts.size() > mostText)
        flush(m_end);
    const Offset start = std::ssize(m_texts);
    m_texts += with;
    m_splices.push_back(
        {{range.begin - m_flushed, range.end - m_flushed}, {start, std::ssize(m_texts)}});
    m_changes.add(range, std::ssize(with));
    m_written += std::ssize(with) + std::min(range.begin - m_end, shortestShared);
    m_end = range.end;
}

void EditBuilder::replace(Range range, const Rope &source, Range part)
{
    if (part.size() < shortestShared) {
        replace(range, source.view(part, m_scratch));
        return;
    }
    flush(range.begin);
    m_parts.push_back(source.slice(part));
    m_changes.add(range, part.size());
    m_written += part.size();
    m_flushed = m_end = range.end;
}

Edit EditBuilder::finish()
{
    flush(m_old.size());
    return {Rope::joined(std::exchange(m_parts, {})), m_changes.take(), m_written};
}

void EditBuilder::flush(Offset end)
{
    m_parts.push_back(m_old.slice({m_flushed, end}).spliced(m_splices, m_texts));
    m_flushed = end;
    m_splices.clear();
    m_texts.clear();
}

} // namespace bodkin
