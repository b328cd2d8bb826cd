#include "files/textreader.h"

#include "base/parallel.h"
#include "files/detection.h"
#include "files/memorylimit.h"
#include "text/ropebuilder.h"
#include "text/vectorloops.h"

#include <QLocale>

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

namespace bodkin {
namespace {

constexpr std::size_t headSize = 4 * KiB;
/// What one thread takes at a time.
constexpr std::size_t share = 256 * KiB;

bool isNullDevice(const struct stat &status)
{
    struct stat null{};
    return S_ISCHR(status.st_mode) && stat("/dev/null", &null) == 0 &&
           null.st_rdev == status.st_rdev;
}

/// The part of some bytes that neither starts nor ends within a character.
std::string_view interiorOf(std::string_view bytes)
{
    for (int i = 0; i < 3 && !bytes.empty() && utf8::isContinuation(bytes.front()); ++i)
        bytes.remove_prefix(1);
    return bytes.substr(0, utf8::completeLength(bytes));
}

bool isMostlyAscii(const Rope &text)
{
    constexpr auto step = static_cast<Offset>(Rope::leafSize);
    Offset other = 0;
    for (Offset at = 0; at < text.size(); at += step)
        other += text.summaryAround({at, at + 1}).isAscii ? 0 : step;
    return other <= text.size() / 8;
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
    size = std::max<Offset>({size, m_hasStarted ? 0 : Offset{headSize},
                             m_wantsSample ? static_cast<Offset>(sampleSize()) : 0});
    // Asking for one byte more than is left shows whether the file has grown.
    if (const Offset left = m_facts.stamp.size - m_position; m_isRegular && left > 0)
        size = std::min(size, left + 1);

    auto chunk = readChunk(static_cast<std::size_t>(size));
    if (!chunk)
        return chunk.error();
    if (!std::exchange(m_hasStarted, true)) {
        const std::size_t mark = examineHead(chunk->bytes.substr(0, headSize));
        m_arena.commit(mark);
        chunk->bytes.remove_prefix(mark);
        chunk->text = chunk->text.slice({static_cast<Offset>(mark), chunk->text.size()});
    }
    if (!m_isSettled && !chunk->text.summary().isAscii) {
        const std::size_t plain = asciiLength(chunk->bytes);
        m_wantsSample = !m_atEnd && chunk->bytes.size() - plain < sampleSize();
        if (m_wantsSample)
            return takeAsItIs(*chunk, plain);
        settleBy(chunk->bytes.substr(plain, sampleSize()));
    }
    if (m_codec)
        return takeDecoded(*chunk);
    const std::string_view rest = chunk->bytes.substr(utf8::completeLength(chunk->bytes));
    m_facts.invalidBytes += chunk->invalid - (m_atEnd ? 0 : std::ssize(rest));
    return takeAsItIs(*chunk, chunk->bytes.size() - (m_atEnd ? 0 : rest.size()));
}

/// Each thread reads a share, and summarises and checks it while it is still in the core's cache.
Result<TextReader::Chunk> TextReader::readChunk(std::size_t size)
{
    struct Share {
        Offset count = 0; ///< Of bytes read, or -errno.
        Rope text;
        std::string_view interior;
        Offset invalid = 0;
    };
    const std::size_t carried = m_carry.size();
    char *buffer = m_arena.reserve(carried + size);
    std::exchange(m_carry, {}).copy(buffer, carried);
    const std::size_t step = m_isRegular ? share : size;
    std::vector<Share> shares((size + step - 1) / step);
    parallelFor(shares.size(), coreCount(), [&](std::size_t item, int) {
        Share &own = shares[item];
        const std::size_t from = item * step;
        own.count = m_file.read({buffer + carried + from, std::min(step, size - from)},
                                m_isRegular ? m_position + static_cast<Offset>(from) : -1);
        const std::size_t begin = item == 0 ? 0 : carried + from;
        const std::size_t end =
            carried + from + static_cast<std::size_t>(std::max<Offset>(own.count, 0));
        const Slice bytes = m_arena.peek(end).part(begin, end - begin);
        own.text = Rope(bytes);
        own.interior = interiorOf(bytes.view());
        if (!m_codec && !own.text.summary().isAscii && !isValidUtf8(own.interior))
            own.invalid = utf8::tally(own.interior).invalid;
    });

    Chunk chunk;
    const char *checked = buffer;
    for (const Share &own : shares) {
        if (own.count < 0)
            return Error::fromSystem(tr("Cannot read the file"), static_cast<int>(-own.count));
        chunk.text = chunk.text + own.text;
        chunk.invalid += own.invalid + utf8::tally({checked, own.interior.data()}).invalid;
        checked = own.interior.data() + own.interior.size();
        m_position += own.count;
        if (std::cmp_less(own.count, step))
            break;
    }
    chunk.bytes = {buffer, static_cast<std::size_t>(chunk.text.size())};
    chunk.invalid += utf8::tally({checked, buffer + chunk.bytes.size()}).invalid;
    m_atEnd = chunk.bytes.size() < carried + size;
    return chunk;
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

/// A pipe has no more to show than what has come, so it gets a longer look.
std::size_t TextReader::sampleSize() const
{
    return m_isRegular ? MiB : 16 * MiB;
}

void TextReader::settleBy(std::string_view sample)
{
    m_isSettled = true;
    m_wantsSample = false;
    if (sample.size() == sampleSize())
        sample = sample.substr(0, utf8::completeLength(sample));
    if (isValidUtf8(sample) && std::ssize(sample) - summarise(sample).characters > KiB)
        return;
    const std::string wider = std::string(sample) + sampleOfAll();
    if (isMostlyUtf8(wider))
        return;
    if (const auto guess = guessLegacyEncoding(wider)) {
        adoptEncoding(*guess);
        m_facts.isGuess = true;
    }
}

/// A small file whole, and of a large one some lines from places spread all over it, so that a few
/// early bytes do not speak for the rest.
std::string TextReader::sampleOfAll() const
{
    const Offset size = m_isRegular ? m_facts.stamp.size : 0;
    const Offset places = size <= 4 * MiB ? 1 : 64;
    std::string spot(static_cast<std::size_t>(places == 1 ? size : 8 * KiB), '\0');
    std::string lines = "\n";
    for (Offset i = 1; i <= places; ++i) {
        const Offset count = m_file.read(spot, size * i / places - std::ssize(spot));
        const std::string_view got(spot.data(),
                                   static_cast<std::size_t>(std::max<Offset>(count, 0)));
        if (places == 1)
            lines += got;
        else if (const auto first = got.find('\n'); first != std::string_view::npos)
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

Rope TextReader::takeAsItIs(const Chunk &chunk, std::size_t length)
{
    m_carry = chunk.bytes.substr(length);
    m_arena.commit(length);
    return chunk.text.slice({0, static_cast<Offset>(length)});
}

Rope TextReader::takeDecoded(const Chunk &chunk)
{
    std::string_view rest = chunk.bytes;
    const auto decode = [&](std::size_t most) {
        m_decoded.clear();
        rest.remove_prefix(
            m_codec->decode(rest.substr(0, most), m_atEnd && most >= rest.size(), m_decoded));
        m_facts.invalidBytes = m_codec->escaped();
    };
    if (!m_facts.format.encoding.keepsAscii() || !isMostlyAscii(chunk.text)) {
        // The decoded text takes the place of the bytes that it came from.
        decode(rest.size());
        m_carry = rest;
        m_decoded.copy(m_arena.reserve(m_decoded.size()), m_decoded.size());
        return Rope(m_arena.commit(m_decoded.size()), coreCount());
    }

    // The ASCII stays where it is, and only what lies between is decoded.
    constexpr std::size_t stretch = 256;
    RopeBuilder builder;
    for (bool isLast = false; !isLast;) {
        const Offset at = chunk.text.size() - std::ssize(rest);
        const std::size_t plain = chunk.text.summary().isAscii ? rest.size() : asciiLength(rest);
        builder.append(chunk.text, at, rest.substr(0, plain));
        rest.remove_prefix(plain);
        isLast = rest.size() <= stretch;
        decode(stretch);
        builder.append(m_decoded);
    }
    m_carry = rest;
    m_arena.commit(chunk.bytes.size());
    return builder.take();
}

} // namespace bodkin
