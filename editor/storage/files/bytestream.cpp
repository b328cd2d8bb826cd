#include "files/bytestream.h"

#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

namespace bodkin {
namespace {

using Clock = std::chrono::steady_clock;

/// Returns false if the time has come with nothing to read.
bool waitForBytes(int descriptor, std::optional<Clock::time_point> deadline)
{
    while (true) {
        const auto left =
            deadline
                ? std::chrono::ceil<std::chrono::milliseconds>(*deadline - Clock::now()).count()
                : 0;
        pollfd request{descriptor, POLLIN, 0};
        const int ready = poll(&request, 1, deadline ? std::max(static_cast<int>(left), 0) : -1);
        if (ready >= 0 || errno != EINTR)
            return ready != 0;
    }
}

} // namespace

Result<std::size_t> ByteStream::readSome(std::span<char> buffer)
{
    while (true) {
        const ssize_t count = ::read(m_descriptor, buffer.data(), buffer.size());
        m_isDrained = count == 0;
        if (count >= 0)
            return static_cast<std::size_t>(count);
        if (errno == EAGAIN) // Whoever made the pipe has made it non-blocking.
            waitForBytes(m_descriptor, std::nullopt);
        else if (errno != EINTR)
            return Error::fromSystem(tr("Cannot read the file"), errno);
    }
}

Status ByteStream::readAhead()
{
    m_buffer.resize(128 * KiB); // twice what a pipe holds
    const std::size_t kept = m_ahead.size();
    if (kept > 0)
        std::memmove(m_buffer.data(), m_ahead.data(), kept);
    const auto count = readSome(std::span(m_buffer).subspan(kept));
    if (!count)
        return count.error();
    m_ahead = {m_buffer.data(), kept + *count};
    return {};
}

Result<Compression> ByteStream::unpack()
{
    // No archive's first bytes hold a line break, so a short first line need not wait.
    while (m_ahead.size() < magicSize && !m_isDrained && !m_ahead.ends_with('\n')) {
        if (const Status status = readAhead(); !status)
            return status.error();
    }
    m_compression = compressionOf(m_ahead);
    m_unpacker = Unpacker::create(m_compression);
    return m_compression;
}

/// Another stream may follow a whole one, also after a tape's padding or the line end that `echo`
/// adds. Returns whether one does.
bool ByteStream::startNextStream()
{
    constexpr std::string_view padding("\0\n\r\t \x1A", 6);
    m_ahead.remove_prefix(std::min(m_ahead.find_first_not_of(padding), m_ahead.size()));
    m_needsInput = m_ahead.size() < magicSize && !m_isDrained;
    if (m_needsInput)
        return false;
    const Compression next =
        isCutStartOf(m_compression, m_ahead) ? m_compression : compressionOf(m_ahead);
    // The lzma format has no mark, so it is not looked for in what may be anything.
    m_atEnd = !canUnpack(next) || (next == Compression::Lzma && next != m_compression);
    if (!m_atEnd) {
        m_compression = next;
        m_unpacker = Unpacker::create(next);
    } else if (!m_ahead.empty()) {
        m_damage = tr("The compressed data is complete, but other bytes follow it, and those were "
                      "not read.");
    }
    return !m_atEnd;
}

void ByteStream::unpackSome(std::span<char> &buffer)
{
    if (m_unpacker->isComplete() && !startNextStream())
        return;
    const std::size_t before = m_ahead.size() + buffer.size();
    const bool isSound = m_unpacker->run(m_ahead, buffer);
    if (m_unpacker->isComplete())
        return;
    m_needsInput = before == m_ahead.size() + buffer.size();
    m_atEnd = !isSound || (m_needsInput && (m_isDrained || !m_ahead.empty()));
    if (!isSound || (m_atEnd && !m_ahead.empty()))
        m_damage =
            tr("The compressed data is damaged, so the text may be wrong or its end missing.");
    else if (m_atEnd)
        m_damage = tr("The compressed data is cut short, so the end of the text is missing.");
}

Result<std::size_t> ByteStream::read(std::span<char> buffer, Patience patience, bool hasBytes)
{
    std::optional<Clock::time_point> deadline;
    std::span<char> room = buffer;
    while (!room.empty() && !m_atEnd) {
        if (m_unpacker && !m_needsInput) {
            unpackSome(room);
            continue;
        }
        if (!m_unpacker && (!m_ahead.empty() || m_isDrained)) {
            const std::size_t count = m_ahead.copy(room.data(), room.size());
            m_ahead.remove_prefix(count);
            room = room.subspan(count);
            m_atEnd = count == 0;
            continue;
        }
        // It runs from the first byte, or a steady trickle would never be dealt with.
        if (patience && !deadline && (hasBytes || room.size() < buffer.size()))
            deadline = Clock::now() + *patience;
        if (deadline && !waitForBytes(m_descriptor, deadline))
            break;
        if (m_unpacker) {
            m_needsInput = false;
            if (const Status status = readAhead(); !status)
                return status.error();
        } else if (const auto count = readSome(room)) {
            room = room.subspan(*count);
        } else {
            return count.error();
        }
    }
    return buffer.size() - room.size();
}

} // namespace bodkin
