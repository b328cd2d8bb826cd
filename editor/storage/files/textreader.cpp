#include "files/textreader.h"

#include "files/memorylimit.h"
#include "text/ropebuilder.h"
#include "text/vectorloops.h"

#include <QLocale>

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>

namespace bodkin {
namespace {

/// A guess from little text may be wrong for all that follows, so a pipe gets longer for that.
constexpr std::chrono::milliseconds patienceForSample{1000};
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

TextReader::TextReader(File file, const struct stat &status, std::optional<Encoding> chosen)
    : m_file(std::move(file)), m_chosen(std::move(chosen))
{
    m_facts.stamp = FileStamp::of(status);
    if (!S_ISREG(status.st_mode))
        m_stream = std::make_unique<ByteStream>(m_file.descriptor());
}

Result<TextReader> TextReader::open(const std::string &path, std::optional<Encoding> chosen,
                                    Pipes pipes)
{
    File file =
        pipes == Pipes::Refuse ? File::openToRead(path.c_str()) : File::open(path, O_RDONLY);
    if (!file.isOpen())
        return Error::fromSystem(tr("Cannot open the file"), errno);
    return adopt(std::move(file), std::move(chosen), pipes);
}

Result<TextReader> TextReader::openStandardInput(std::optional<Encoding> chosen)
{
    File file(dup(STDIN_FILENO));
    if (!file.isOpen())
        return Error::fromSystem(tr("Cannot read it"), errno);
    auto reader = adopt(std::move(file), std::move(chosen), Pipes::Accept);
    if (reader && reader->isSeekable()) {
        reader->m_sharesPosition = true;
        reader->m_start = reader->m_position =
            std::max<Offset>(lseek(STDIN_FILENO, 0, SEEK_CUR), 0);
    }
    return reader;
}

Result<TextReader> TextReader::again() const
{
    File file(fcntl(m_file.descriptor(), F_DUPFD_CLOEXEC, 0));
    if (!file.isOpen())
        return Error::fromSystem(tr("Cannot read the file"), errno);
    auto reader = adopt(std::move(file), m_chosen, Pipes::Refuse);
    if (reader) {
        reader->m_start = reader->m_position = m_start;
        reader->m_threads = m_threads;
    }
    return reader;
}

Result<TextReader> TextReader::adopt(File file, std::optional<Encoding> chosen, Pipes pipes)
{
    const struct stat status = file.status();
    if (S_ISDIR(status.st_mode))
        return Error::failed(tr("It is a folder, not a file."));
    if (!S_ISREG(status.st_mode)) {
        const bool isStream = S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode) ||
                              isatty(file.descriptor()) == 1 || isNullDevice(status);
        if (!isStream || pipes == Pipes::Refuse)
            return Error::failed(
                tr("It is a device or a pipe, not a regular file, and may never end."));
    }
    return TextReader(std::move(file), status, std::move(chosen));
}

Status TextReader::unpack()
{
    if (isSeekable()) {
        std::array<char, magicSize> magic{};
        const Offset count = std::max<Offset>(m_file.read(magic, m_position), 0);
        if (!canUnpack(compressionOf({magic.data(), static_cast<std::size_t>(count)})))
            return {};
        m_stream = std::make_unique<ByteStream>(m_file.descriptor());
    }
    const auto compression = m_stream->unpack();
    if (!compression)
        return compression.error();
    m_facts.compression = *compression;
    m_facts.isUnpacked = canUnpack(*compression);
    return {};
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
    progress.expect(isSeekable() ? size - m_position : 0);
    Rope text;
    std::optional<Offset> room; // Not worth finding out for a small file.
    for (Offset step = MiB; !m_atEnd; step = 8 * MiB) {
        const Offset left = isSeekable() ? std::max<Offset>(size - m_position, 0) : 0;
        const Offset needed = text.size() + left;
        if (!room && needed > 16 * MiB)
            room = availableMemory();
        if (room && needed + needed / 32 + (isSeekable() ? 0 : 4 * step) > *room)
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
    size = std::max<Offset>({size, m_hasStarted ? 0 : Offset{binaryHeadSize},
                             m_wantsSample ? static_cast<Offset>(sampleSize()) : 0});
    // Asking for one byte more than is left shows whether the file has grown. Those in /proc claim
    // to be empty.
    if (const Offset left = m_facts.stamp.size - m_position; isSeekable())
        size = std::min(size, left > 0 ? left + 1 : std::max(m_position, 64 * KiB));

    auto chunk = readChunk(static_cast<std::size_t>(size));
    if (!chunk)
        return chunk.error();
    if (!m_hasStarted) {
        if (m_isQuiet && chunk->bytes.size() < 4 && !chunk->text.summary().isAscii)
            return takeAsItIs(*chunk, 0); // It may be part of a byte-order mark.
        const std::size_t mark = examineHead(chunk->bytes);
        if (isSkipped())
            return Rope();
        if (mark > 0) {
            m_arena.commit(mark);
            chunk->bytes.remove_prefix(mark);
            chunk->text = chunk->text.slice({static_cast<Offset>(mark), chunk->text.size()});
        }
    }
    if (const auto plain = m_isSettled ? std::nullopt : weighEvidence(*chunk))
        return takeAsItIs(*chunk, *plain);
    if (m_codec)
        return takeDecoded(*chunk);
    const std::string_view rest = chunk->bytes.substr(utf8::completeLength(chunk->bytes));
    m_facts.invalidBytes += chunk->invalid - (m_atEnd ? 0 : std::ssize(rest));
    return takeAsItIs(*chunk, chunk->bytes.size() - (m_atEnd ? 0 : rest.size()));
}

Result<TextReader::Chunk> TextReader::readChunk(std::size_t size)
{
    const std::size_t carried = m_carry.size();
    char *buffer = m_arena.reserve(carried + size);
    std::exchange(m_carry, {}).copy(buffer, carried);
    if (isSeekable() && size > share && m_threads > 1)
        return readShares(buffer, carried, size);

    std::size_t count = 0;
    if (m_stream) {
        const auto patience = m_patience && m_wantsSample ? patienceForSample : m_patience;
        const auto got = m_stream->read({buffer + carried, size}, patience, m_wantsSample);
        if (!got)
            return got.error();
        count = *got;
        m_isQuiet = count < size && !m_stream->atEnd();
        if (!m_stream->damage().isEmpty())
            m_facts.damage = m_stream->damage();
    } else {
        const Offset got = m_file.read({buffer + carried, size}, m_position, m_facts.stamp.size);
        if (got < 0)
            return Error::fromSystem(tr("Cannot read the file"), static_cast<int>(-got));
        count = static_cast<std::size_t>(got);
    }
    m_position += static_cast<Offset>(count);
    if (count < size && !m_isQuiet)
        reachEnd();
    return chunkOf(m_arena.peek(carried + count));
}

TextReader::Chunk TextReader::chunkOf(const Slice &bytes) const
{
    Chunk chunk{bytes.view(), Rope(bytes)};
    if (!m_codec && !chunk.text.summary().isAscii && !isValidUtf8(chunk.bytes))
        chunk.invalid = utf8::tally(chunk.bytes).invalid;
    return chunk;
}

/// Each thread reads a share, and summarises and checks it while it is still in the core's cache.
Result<TextReader::Chunk> TextReader::readShares(char *buffer, std::size_t carried,
                                                 std::size_t size)
{
    struct Share {
        Offset count = 0; ///< Of bytes read, or -errno.
        Rope text;
        std::string_view interior;
        Offset invalid = 0;
    };
    std::vector<Share> shares((size + share - 1) / share);
    parallelFor(shares.size(), m_threads, [&](std::size_t item, int) {
        Share &own = shares[item];
        const std::size_t from = item * share;
        own.count = m_file.read({buffer + carried + from, std::min(share, size - from)},
                                m_position + static_cast<Offset>(from));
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
        if (std::cmp_less(own.count, share))
            break;
    }
    chunk.bytes = {buffer, static_cast<std::size_t>(chunk.text.size())};
    chunk.invalid += utf8::tally({checked, buffer + chunk.bytes.size()}).invalid;
    if (chunk.bytes.size() < carried + size)
        reachEnd();
    return chunk;
}

void TextReader::reachEnd()
{
    m_atEnd = true;
    if (m_sharesPosition && isSeekable())
        lseek(m_file.descriptor(), m_position, SEEK_SET);
}

void TextReader::skipTo(Offset position, Offset invalidBytes)
{
    m_position = position;
    m_facts.invalidBytes += invalidBytes;
}

Rope TextReader::takeAsItIs(const Chunk &chunk, std::size_t length)
{
    m_carry = chunk.bytes.substr(length);
    m_arena.commit(length);
    return length == chunk.bytes.size() ? chunk.text
                                        : chunk.text.slice({0, static_cast<Offset>(length)});
}

Rope TextReader::takeDecoded(const Chunk &chunk)
{
    std::string_view rest = chunk.bytes;
    const auto decode = [&](std::size_t most) {
        const std::string_view bytes = rest.substr(0, most);
        char *const start = m_scratch.reserve(Codec::roomFor(bytes.size()));
        char *end = start;
        const Offset escaped = m_codec->escaped();
        rest.remove_prefix(m_codec->decode(bytes, m_atEnd && most >= rest.size(), end));
        m_facts.invalidBytes += m_codec->escaped() - escaped;
        m_facts.encodesBack = m_facts.encodesBack && m_codec->encodesBack();
        return std::string_view(start, end);
    };
    if (!m_facts.format.encoding.keepsAscii() || !isMostlyAscii(chunk.text)) {
        // The decoded text takes the place of the bytes that it came from.
        const std::string_view decoded = decode(rest.size());
        m_carry = rest;
        decoded.copy(m_arena.reserve(decoded.size()), decoded.size());
        return Rope(m_arena.commit(decoded.size()), m_threads);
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
        builder.append(decode(stretch));
    }
    m_carry = rest;
    m_arena.commit(chunk.bytes.size());
    return builder.take();
}

} // namespace bodkin
