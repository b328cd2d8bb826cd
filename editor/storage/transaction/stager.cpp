#include "transaction/stager.h"

namespace bodkin {
namespace {

constexpr std::size_t bufferSize = Recorder::bufferSize;

} // namespace

void Stager::keep(std::string_view bytes)
{
    m_kept += std::ssize(bytes);
    put(bytes, bytes);
}

void Stager::change(std::string_view old, std::string_view fresh)
{
    if (old == fresh) {
        keep(old);
        return;
    }
    m_hasStep = true;
    undo::addStep(m_steps, std::exchange(m_kept, 0), fresh, old);
    if (m_steps.size() >= bufferSize)
        flushSteps();
    put(old, fresh);
}

Result<bool> Stager::finish(bool areAsRead)
{
    flush();
    const undo::Digest before = m_before.digest();
    if (before == m_after.digest())
        return false;
    if (const Status status = m_status ? m_begun.value_or(Status()) : m_status; !status)
        return status.error();
    const auto stored = areAsRead ? before : undo::Digest::of(*m_save.original);
    if (!stored)
        return stored.error();
    if (*stored != before)
        return Error{Error::Kind::Unencodable,
                     tr("Saving it would change bytes that were not edited.")};
    flushSteps();
    m_recorder.append(undo::fileFrame(m_file, before, m_after.digest()));
    return true;
}

void Stager::put(std::string_view old, std::string_view fresh)
{
    const bool isLarge = old.size() + fresh.size() >= bufferSize;
    if (isLarge || m_old.size() + m_new.size() >= 2 * bufferSize)
        flush();
    if (isLarge) {
        write(old, fresh);
    } else {
        m_old += old;
        m_new += fresh;
    }
}

void Stager::flush()
{
    write(m_old, m_new);
    m_old.clear();
    m_new.clear();
}

void Stager::write(std::string_view old, std::string_view fresh)
{
    if (m_hasStep && !m_begun && m_save.saver != nullptr)
        m_begun = beginSave();
    m_before.add(old);
    m_after.add(fresh);
    if (m_begun && *m_begun && m_status && !fresh.empty())
        m_status = m_save.saver->write(fresh);
}

/// What has passed until now is the start of the original.
Status Stager::beginSave() const
{
    Status status = m_save.saver->begin(m_save.path);
    const Offset passed = m_after.digest().size;
    std::string buffer;
    for (Offset at = 0; status && at < passed; at += MiB) {
        buffer.resize(static_cast<std::size_t>(std::min(passed - at, MiB)));
        const Offset count = m_save.original->read(buffer, at);
        if (count < 0)
            return Error::fromSystem(tr("Cannot read the file"), static_cast<int>(-count));
        if (count < std::ssize(buffer))
            return Error{Error::Kind::ChangedOnDisk, tr("The file has shrunk since it was read.")};
        status = m_save.saver->write(buffer);
    }
    return status;
}

void Stager::flushSteps()
{
    if (!m_steps.empty())
        m_recorder.append(undo::stepsFrame(m_file, m_steps));
    m_steps.clear();
}

} // namespace bodkin
