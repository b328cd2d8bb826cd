#include "transaction/undoformat.h"

#include <QCoreApplication>
#include <QtEndian>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <array>

namespace bodkin::undo {
namespace {

constexpr std::string_view signature = "bodkin-undo 2\n";
constexpr std::string_view firstSignature = "bodkin-undo 1\n";
constexpr Offset wordSize = 8;
constexpr Offset closingSize = 1 + 4 * wordSize;
constexpr Offset bufferSize = 64 * KiB;

enum Kind : char {
    HeadKind = 'H',
    PathsKind = 'P',
    StepsKind = 'S',
    FileKind = 'F',
    DocumentKind = 'D',
    LeftKind = 'L',
    EndKind = 'E'
};

void putWord(std::string &out, std::uint64_t word)
{
    out.resize(out.size() + wordSize);
    qToLittleEndian<quint64>(word, &out[out.size() - wordSize]);
}

void putNumber(std::string &out, std::uint64_t number)
{
    for (; number >= 0x80; number >>= 7U)
        out += static_cast<char>(number | 0x80U);
    out += static_cast<char>(number);
}

void putText(std::string &out, std::string_view text)
{
    putNumber(out, text.size());
    out += text;
}

void putDigest(std::string &out, Digest digest)
{
    putNumber(out, static_cast<std::uint64_t>(digest.size));
    putWord(out, digest.hash);
}

std::string framed(std::string_view body)
{
    std::string frame;
    putWord(frame, body.size());
    frame += body;
    putWord(frame, XXH3_64bits(body.data(), body.size()));
    return frame;
}

/// One frame's fields. After one that is not there, all are 0 or empty.
class Frame {
public:
    /// A frame that is torn or damaged has no kind.
    Frame(const File &file, Offset fileSize, Offset at)
    {
        std::array<char, wordSize> word{};
        const Offset room = fileSize - at - 2 * wordSize;
        if (at < 0 || room <= 0 || file.read(word, at) != wordSize)
            return;
        const auto length = qFromLittleEndian<quint64>(word.data());
        if (length == 0 || std::cmp_greater(length, room))
            return;
        m_bytes.resize(length + wordSize);
        if (file.read(m_bytes, at + wordSize) != std::ssize(m_bytes) ||
            qFromLittleEndian<quint64>(&m_bytes[length]) != XXH3_64bits(m_bytes.data(), length))
            return;
        m_end = at + wordSize + std::ssize(m_bytes);
        m_kind = m_bytes.front();
        m_rest = std::string_view(m_bytes).substr(1, length - 1);
    }
    Frame(const Frame &) = delete;
    Frame &operator=(const Frame &) = delete;

    /// Whether it is of that kind, and has had all the fields that were asked for.
    bool is(Kind kind) const { return m_kind == kind; }
    bool hasMore() const { return !m_rest.empty(); }
    Offset end() const { return m_end; }

    std::uint64_t word()
    {
        const std::string_view bytes = take(wordSize);
        return bytes.empty() ? 0 : qFromLittleEndian<quint64>(bytes.data());
    }

    Offset number()
    {
        std::uint64_t value = 0;
        for (unsigned shift = 0; shift < 63 && hasMore(); shift += 7) {
            const auto byte = static_cast<std::uint8_t>(take(1).front());
            value |= std::uint64_t{byte & 0x7FU} << shift;
            if (byte < 0x80)
                return static_cast<Offset>(value);
        }
        spoil();
        return 0;
    }

    /// All that are left.
    std::vector<std::size_t> numbers()
    {
        std::vector<std::size_t> all;
        while (hasMore())
            all.push_back(static_cast<std::size_t>(number()));
        return all;
    }

    std::string_view text() { return take(number()); }

private:
    std::string_view take(Offset length)
    {
        if (length > std::ssize(m_rest))
            spoil();
        const std::string_view taken = m_rest.substr(0, static_cast<std::size_t>(length));
        m_rest.remove_prefix(taken.size());
        return taken;
    }

    void spoil()
    {
        m_kind = 0;
        m_rest = {};
    }

    std::string m_bytes;
    std::string_view m_rest;
    char m_kind = 0;
    Offset m_end = -1;
};

std::string signatureOf(const File &record)
{
    std::string start(signature.size(), '\0');
    record.read(start, 0);
    return start;
}

/// Where the first frame is; -1 if the record is of no known version.
Offset firstFrame(const File &record)
{
    const std::string start = signatureOf(record);
    return start == signature || start == firstSignature ? std::ssize(start) : -1;
}

Error cannotRead(Offset result)
{
    return Error::fromSystem(QCoreApplication::translate("Undo", "Cannot read the file"),
                             static_cast<int>(-result));
}

/// Goes through a file once.
class Cursor {
public:
    explicit Cursor(const File &file) : m_file(file) {}

    /// Hands on the next `count` bytes, or as many as there are.
    Status pass(Offset count, Sink sink)
    {
        while (count > 0) {
            if (m_ahead.empty()) {
                const Offset got = m_file.read(m_buffer, m_position);
                if (got <= 0)
                    return got == 0 ? Status() : cannotRead(got);
                m_position += got;
                m_ahead = {m_buffer.data(), static_cast<std::size_t>(got)};
            }
            const std::string_view part = m_ahead.substr(0, static_cast<std::size_t>(count));
            m_ahead.remove_prefix(part.size());
            count -= std::ssize(part);
            if (Status status = sink(part); !status)
                return status;
        }
        return {};
    }

    Status passRest(Sink sink) { return pass(std::numeric_limits<Offset>::max(), sink); }

private:
    const File &m_file;
    std::vector<char> m_buffer = std::vector<char>(bufferSize);
    std::string_view m_ahead;
    Offset m_position = 0;
};

} // namespace

struct Digester::State {
    XXH3_state_t hash;
};

Digester::Digester() : m_state(std::make_unique<State>())
{
    XXH3_64bits_reset(&m_state->hash);
}

Digester::~Digester() = default;

void Digester::add(std::string_view bytes)
{
    if (!bytes.empty())
        XXH3_64bits_update(&m_state->hash, bytes.data(), bytes.size());
    m_size += std::ssize(bytes);
}

Digest Digester::digest() const
{
    return {m_size, XXH3_64bits_digest(&m_state->hash)};
}

Result<Digest> Digest::of(const File &file)
{
    Digester digester;
    const Status status = Cursor(file).passRest([&](std::string_view bytes) {
        digester.add(bytes);
        return Status();
    });
    return status ? Result(digester.digest()) : status.error();
}

std::string opening(const Head &head, std::span<const Path> paths)
{
    std::string first(1, HeadKind);
    putNumber(first, static_cast<std::uint64_t>(head.time));
    for (const std::string &text : {head.pattern, head.replacement, head.folder})
        putText(first, text);
    putNumber(first, head.isTransient ? 1 : 0);
    std::string second(1, PathsKind);
    std::string_view previous;
    for (const Path &path : paths) {
        const std::string_view own = path.native();
        const auto shared = static_cast<std::size_t>(
            std::mismatch(own.begin(), own.end(), previous.begin(), previous.end()).first -
            own.begin());
        putNumber(second, shared);
        putText(second, own.substr(shared));
        previous = own;
    }
    return std::string(signature) + framed(first) + framed(second);
}

void addStep(std::string &steps, Offset kept, std::string_view fresh, std::string_view old)
{
    putNumber(steps, static_cast<std::uint64_t>(kept));
    putText(steps, fresh);
    putText(steps, old);
}

std::string stepsFrame(std::size_t file, std::string_view steps)
{
    std::string body(1, StepsKind);
    putNumber(body, file);
    return framed(body.append(steps));
}

std::string fileFrame(std::size_t file, Digest before, Digest after)
{
    std::string body(1, FileKind);
    putNumber(body, file);
    putDigest(body, before);
    putDigest(body, after);
    return framed(body);
}

std::string documentFrame(std::size_t file, Digest stored)
{
    std::string body(1, DocumentKind);
    putNumber(body, file);
    putDigest(body, stored);
    return framed(body);
}

std::string closing(Totals totals)
{
    std::string body(1, EndKind);
    putWord(body, static_cast<std::uint64_t>(totals.files));
    putWord(body, static_cast<std::uint64_t>(totals.matches));
    return framed(body);
}

std::string postscript(std::span<const std::size_t> left, Totals totals)
{
    std::string body(1, LeftKind);
    for (const std::size_t file : left)
        putNumber(body, file);
    return framed(body) + closing(totals);
}

std::optional<std::pair<Head, Totals>> readEnds(const File &record)
{
    const Offset size = record.status().st_size;
    Frame first(record, size, firstFrame(record));
    Head head{first.number(), std::string(first.text()), std::string(first.text()),
              std::string(first.text())};
    head.leadsForward = signatureOf(record) == signature;
    head.isTransient = head.leadsForward && first.number() != 0;
    if (!first.is(HeadKind))
        return std::nullopt;
    Frame last(record, size, size - closingSize);
    const Totals totals{static_cast<Offset>(last.word()), static_cast<Offset>(last.word())};
    return std::pair(std::move(head), last.is(EndKind) ? totals : Totals());
}

Contents readContents(const File &record)
{
    const Offset size = record.status().st_size;
    Contents contents;
    std::vector<Entry> &entries = contents.entries;
    Frame paths(record, size, Frame(record, size, firstFrame(record)).end());
    for (std::string path; paths.is(PathsKind) && paths.hasMore();) {
        path.resize(std::min(path.size(), static_cast<std::size_t>(paths.number())));
        path += paths.text();
        entries.push_back({path});
    }
    if (!paths.is(PathsKind))
        return {};
    for (Offset at = paths.end();;) {
        Frame frame(record, size, at);
        if (frame.is(EndKind) || frame.is(LeftKind)) {
            contents.isComplete = contents.isComplete || frame.is(EndKind);
            if (frame.is(LeftKind))
                contents.left = frame.numbers();
            at = frame.end();
            continue;
        }
        const auto file = static_cast<std::size_t>(frame.number());
        if (file >= entries.size() ||
            !(frame.is(StepsKind) || frame.is(FileKind) || frame.is(DocumentKind)))
            return contents;
        Entry &entry = entries[file];
        if (frame.is(StepsKind)) {
            entry.steps.push_back(at);
        } else if (frame.is(DocumentKind)) {
            entry.stored = Digest{frame.number(), frame.word()};
        } else {
            entry.before = {frame.number(), frame.word()};
            entry.after = {frame.number(), frame.word()};
            entry.isChanged = frame.is(FileKind);
        }
        at = frame.end();
    }
}

Status restore(const File &record, const Entry &entry, const File &current, Sink sink,
               Direction way)
{
    Digester digester;
    std::string pending;
    const auto flush = [&] {
        digester.add(pending);
        Status status = sink(pending);
        pending.clear();
        return status;
    };
    const auto put = [&](std::string_view bytes) {
        pending += bytes;
        return std::ssize(pending) < bufferSize ? Status() : flush();
    };

    const Offset size = record.status().st_size;
    const bool hasBothTexts = signatureOf(record) == signature;
    const bool isBack = way == Direction::Back;
    Cursor cursor(current);
    Status status;
    for (const Offset at : entry.steps) {
        Frame frame(record, size, at);
        for (frame.number(); status && frame.hasMore();) {
            status = cursor.pass(frame.number(), put);
            const std::string_view fresh = hasBothTexts ? frame.text() : std::string_view();
            const Offset freshSize = hasBothTexts ? std::ssize(fresh) : frame.number();
            const std::string_view old = frame.text();
            const auto drop = [](std::string_view) { return Status(); };
            status = status ? cursor.pass(isBack ? freshSize : std::ssize(old), drop) : status;
            status = status ? put(isBack ? old : fresh) : status;
        }
    }
    status = status ? cursor.passRest(put) : status;
    status = status ? flush() : status;
    if (status && digester.digest() != entry.goal(way))
        return Error::failed(QCoreApplication::translate(
            "Undo", "The undo record does not give the content that it should."));
    return status;
}

} // namespace bodkin::undo
