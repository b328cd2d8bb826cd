#include "transaction/recorder.h"

namespace bodkin {

using State = RecordFile::State;

Recorder::~Recorder()
{
    if (m_record.file().isOpen() && m_record.state() == State::Preparing)
        m_record.remove();
}

void Recorder::open(const undo::Head &head, std::span<const Path> paths)
{
    attempt(RecordStep::Create, [&] { return m_record.create(m_options.folder); });
    m_pending = undo::opening(head, paths);
    flush();
}

void Recorder::append(std::string_view frame)
{
    const std::scoped_lock lock(m_mutex);
    m_pending += frame;
    if (m_pending.size() >= bufferSize)
        flush();
}

void Recorder::seal(undo::Totals totals)
{
    m_pending += undo::closing(totals);
    flush();
    attempt(RecordStep::Sync, [&] { return m_record.file().sync(); });
    attempt(RecordStep::Begin, [&] { return m_record.setState(State::Replacing); });
}

void Recorder::finish()
{
    RecordFile::removeNotes(m_options.folder);
    attempt(RecordStep::Finish, [&] { return m_record.setState(State::Done); });
    RecordFile::prune(m_options);
}

std::optional<Error> Recorder::error() const
{
    if (m_error == 0)
        return std::nullopt;
    return Error::fromSystem(
        tr("Cannot keep an undo record in %1").arg(displayName(m_options.folder)), m_error);
}

void Recorder::attempt(RecordStep step, FunctionRef<int()> action)
{
    m_error = m_error != 0 ? m_error.load() : m_options.at(step);
    m_error = m_error != 0 ? m_error.load() : action();
}

void Recorder::flush()
{
    attempt(RecordStep::Append, [&] { return m_record.file().write(m_pending); });
    m_pending.clear();
}

} // namespace bodkin
