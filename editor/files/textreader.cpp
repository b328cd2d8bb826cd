#include "files/textreader.h"

#include "base/parallel.h"
#include "files/detection.h"
#include "files/memorylimit.h"
#include "text/vectorloops.h"

#include <QLocale>

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

namespace bodkin {
namespace {

constexpr std::size_t headSize = 4 * KiB;
constexpr std::size_t sampleSize = MiB;
/// What one thread takes at a time.
constexpr std::size_t share = 256 * KiB;

std::size_t shareCount(std::size_t size)
{
    return (size + share - 1) / share;
}

bool isNullDevice(const struct stat &status)
{
    struct stat null{};
    return S_ISCHR(status.st_mode) && stat("/dev/null", &null) == 0 &&
           null.st_rdev == status.st_rdev;
}

Offset countInvalid(std::string_view text)
{
    std::atomic<Offset> invalid = 0;
    parallelFor(shareCount(text.size()), coreCount(), [&](std::size_t item, int) {
        const auto edge = [&](std::size_t i) {
            return utf8::unitStart(text, std::min(i * share, text.size()));
        };
        const std::string_view part = text.substr(edge(item), edge(item + 1) - edge(item));
        if (!isValidUtf8(part))
            invalid += utf8::tally(part).invalid;
    });
    return invalid;
}

} // namespace

QString FileFacts::announcement() const
{
    QStringList sentences;
    if (isGuess)
        sentences << TextReader::tr("The encoding is a guess: %1.").arg(format.encoding.name());
    if (invalidBytes > 0) {
        sentences << (invalidBytes == 1
                          ? TextReader::tr("%1 byte is invalid in %2; it is kept as it is.")
                          : TextReader::tr(
                                "%1 bytes are invalid in %2; they are kept as they are."))
                         .arg(QLocale().toString(qlonglong{invalidBytes}), format.encoding.name());
    }
    return sentences.join(u' ');
}

TextReader::TextReader(File file, std::optional<Encoding> chosen)
    : m_file(std::move(file)), m_chosen(std::move(chosen))
{
    const struct stat status = m_file.status();
    m_facts.stamp = FileStamp::of(status);
    m_isRegular = S_ISREG(status.st_mode);
    if (m_isRegular)
        m_position = std::max<Offset>(lseek(m_file.descriptor(), 0, SEEK_CUR), 0);
}

Result<TextReader> TextReader::open(const Path &path, std::optional<Encoding> chosen, Pipes pipes)
{
    // Opening a pipe would wait for its writer.
    File file = File::open(path, O_RDONLY | (pipes == Pipes::Refuse ? O_NONBLOCK : 0));
    if (!file.isOpen())
        return Error::fromSystem(tr("Cannot open the file"), errno);
    return adopt(std::move(file), std::move(chosen), pipes);
}

Result<TextReader> TextReader::openStandardInput(std::optional<Encoding> chosen)
{
    File file(dup(STDIN_FILENO));
    if (!file.isOpen())
        return Error::fromSystem(tr("Cannot read it"), errno);
    return adopt(std::move(file), std::move(chosen), Pipes::Accept);
}

Result<TextReader> TextReader::adopt(File file, std::optional<Encoding> chosen, Pipes pipes)
{
    const struct stat status = file.status();
    if (S_ISDIR(status.st_mode))
        return Error::failed(tr("It is a folder, not a file."));
    const bool isStream = S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode) ||
                          isatty(file.descriptor()) == 1 || isNullDevice(status);
    if (!S_ISREG(status.st_mode) && !(isStream && pipes == Pipes::Accept))
        return Error::failed(
            tr("It is a device or a pipe, not a regular file, and may never end."));
    return TextReader(std::move(file), std::move(chosen));
}

Result<Rope> TextReader::readAll(Progress &progress, FunctionRef<void(const Rope &)> soFar)
{
    const Offset size = m_facts.stamp.size;
    const auto tooLarge = [](Offset needed, Offset room) {
        const QLocale locale;
        return Error{Error::Kind::OutOfMemory,
                     tr("It is too large for memory: it needs at least %1, and %2 is available.")
                         .arg(locale.formattedDataSize(needed), locale.formattedDataSize(room))};
    };
    progress.expect(size);
    Rope text;
    std::optional<Offset> room; // Not worth finding out for a small file.
    for (Offset step = MiB; !m_atEnd; step = 8 * MiB) {
        const Offset left = std::max<Offset>(size - m_position, 0);
        const Offset needed = text.size() + left;
        if (!room && needed > 16 * MiB)
            room = availableMemory();
        if (room && needed + needed / 32 > *room)
            return tooLarge(needed, *room);
        if (progress.isCancelled())
            return Error::cancelled();

        m_arena.setBlockSize(static_cast<std::size_t>(left + left / 64 + 1));
        const Offset before = m_position;
        const auto piece = read(step);
        if (!piece)
            return piece.error();
        text = text + *piece;
        progress.advance(m_position - before);
        soFar(text);
    }
    return text;
}

Result<Rope> TextReader::read(Offset size)
{
    size = std::max<Offset>(
        {size, m_hasStarted ? 0 : Offset{headSize}, m_wantsSample ? Offset{sampleSize} : 0});
    // Asking for one byte more than is left shows whether the file has grown.
    if (const Offset left = m_facts.stamp.size - m_position; m_isRegular && left > 0)
        size = std::min(size, left + 1);

    char *buffer = m_arena.reserve(m_carry.size() + static_cast<std::size_t>(size));
    const auto count =
        fill({buffer + m_carry.copy(buffer, m_carry.size()), static_cast<std::size_t>(size)});
    if (!count)
        return count.error();
    std::string_view bytes(buffer, m_carry.size() + *count);
    m_carry.clear();

    if (!std::exchange(m_hasStarted, true)) {
        const std::size_t mark = examineHead(bytes.substr(0, headSize));
        m_arena.commit(mark);
        bytes.remove_prefix(mark);
    }

    // Summarising shows whether it is all ASCII, and is needed anyway if so.
    const bool mayBePlain = !m_isSettled || (m_codec && m_facts.format.encoding.keepsAscii());
    if (mayBePlain && asciiLength(bytes.substr(0, headSize)) == std::min(bytes.size(), headSize)) {
        if (const Rope text(m_arena.peek(bytes.size()), coreCount()); text.summary().isAscii) {
            m_arena.commit(bytes.size());
            return text;
        }
    }
    if (!m_isSettled) {
        const std::size_t plain = asciiLength(bytes);
        m_wantsSample = !m_atEnd && bytes.size() - plain < sampleSize;
        if (m_wantsSample) {
            m_carry = bytes.substr(plain);
            return Rope(m_arena.commit(plain), coreCount());
        }
        settleBy(bytes.substr(plain, sampleSize));
    }
    m_wantsSample = false;
    return m_codec ? takeDecoded(bytes) : takeUtf8(bytes);
}

Result<std::size_t> TextReader::fill(std::span<char> buffer)
{
    std::vector<Offset> counts(m_isRegular ? shareCount(buffer.size()) : 1);
    parallelFor(counts.size(), coreCount(), [&](std::size_t item, int) {
        const auto rest = buffer.subspan(item * share);
        counts[item] = m_isRegular ? m_file.read(rest.first(std::min(rest.size(), share)),
                                                 m_position + static_cast<Offset>(item * share))
                                   : m_file.read(buffer);
    });
    std::size_t total = 0;
    for (const Offset count : counts) {
        if (count < 0)
            return Error::fromSystem(tr("Cannot read the file"), static_cast<int>(-count));
        total += static_cast<std::size_t>(count);
        if (std::cmp_less(count, share))
            break;
    }
    m_position += static_cast<Offset>(total);
    m_atEnd = total < buffer.size();
    return total;
}

/// Returns the length of the byte-order mark.
std::size_t TextReader::examineHead(std::string_view head)
{
    std::optional<Encoding> found = encodingOfMark(head);
    if (!found && (!m_isRegular || m_facts.stamp.size % 2 == 0)) {
        found = evidentUtf16(head);
        m_facts.isGuess = found && !m_chosen;
    }
    if (m_chosen &&
        !(m_chosen->leavesOrderOpen() && found && found->mark().size() == m_chosen->mark().size()))
        found = m_chosen;
    if (!found)
        return 0;
    adoptEncoding(*found);
    m_facts.format.hasMark = !found->mark().empty() && head.starts_with(found->mark());
    return m_facts.format.hasMark ? found->mark().size() : 0;
}

void TextReader::settleBy(std::string_view sample)
{
    m_isSettled = true;
    if (sample.size() == sampleSize)
        sample = sample.substr(0, utf8::completeLength(sample));
    if (isMostlyUtf8(sample))
        return;
    const std::string wider = std::string(sample) + sampleOfRest();
    if (isMostlyUtf8(wider))
        return;
    if (const auto guess = guessLegacyEncoding(wider)) {
        adoptEncoding(*guess);
        m_facts.isGuess = true;
    }
}

/// Whole lines from places spread over the unread part of the file, so that one early stray byte
/// does not speak for all of it.
std::string TextReader::sampleOfRest() const
{
    constexpr Offset places = 16;
    std::string lines;
    std::string spot(8 * KiB, '\0');
    const Offset spacing = (m_facts.stamp.size - m_position) / places;
    for (Offset i = 0; m_isRegular && spacing >= std::ssize(spot) && i < places; ++i) {
        const Offset count = m_file.read(spot, m_facts.stamp.size - i * spacing - std::ssize(spot));
        const std::string_view got(spot.data(),
                                   static_cast<std::size_t>(std::max<Offset>(count, 0)));
        if (const auto first = got.find('\n'); first != std::string_view::npos)
            lines += got.substr(first, got.rfind('\n') - first);
    }
    return lines;
}

void TextReader::adoptEncoding(const Encoding &encoding)
{
    m_isSettled = true;
    m_facts.format.encoding = m_facts.format.origin = encoding;
    if (encoding.type() != Encoding::Type::Utf8)
        m_codec = Codec::create(encoding);
}

Rope TextReader::takeUtf8(std::string_view bytes)
{
    const std::size_t length = m_atEnd ? bytes.size() : utf8::completeLength(bytes);
    m_carry = bytes.substr(length);
    const Rope text(m_arena.commit(length), coreCount());
    if (!text.summary().isAscii)
        m_facts.invalidBytes += countInvalid(bytes.substr(0, length));
    return text;
}

/// The decoded text takes the place of the bytes that it came from.
Rope TextReader::takeDecoded(std::string_view bytes)
{
    m_decoded.clear();
    m_decoded.reserve(bytes.size() + bytes.size() / 8);
    m_carry = bytes.substr(m_codec->decode(bytes, m_atEnd, m_decoded));
    m_facts.invalidBytes = m_codec->escaped();
    m_decoded.copy(m_arena.reserve(m_decoded.size()), m_decoded.size());
    return Rope(m_arena.commit(m_decoded.size()), coreCount());
}

} // namespace bodkin
