#include "recovery/journalformat.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QtEndian>

#define XXH_STATIC_LINKING_ONLY
#include <xxhash.h>

#include <array>

namespace bodkin::journal {
namespace {

constexpr std::string_view signature = "bodkin-recovery 1\n";
constexpr std::size_t numberSize = 8;
constexpr std::size_t pieceSize = 1 + 2 * numberSize;

class Hash {
public:
    Hash() { XXH3_64bits_reset(&m_state); }
    void add(std::string_view bytes) { XXH3_64bits_update(&m_state, bytes.data(), bytes.size()); }
    std::uint64_t value() const { return XXH3_64bits_digest(&m_state); }

private:
    XXH3_state_t m_state{};
};

std::string encoded(std::uint64_t number)
{
    std::string bytes(numberSize, '\0');
    qToLittleEndian<quint64>(number, bytes.data());
    return bytes;
}

std::uint64_t numberAt(std::string_view bytes, std::size_t at)
{
    return qFromLittleEndian<quint64>(&bytes[at]);
}

/// Writes a length, that many bytes, and their hash.
class FrameWriter {
public:
    FrameWriter(const File &file, std::size_t length) : m_file(file), m_buffer(encoded(length)) {}

    bool add(std::string_view bytes)
    {
        m_hash.add(bytes);
        m_buffer += bytes;
        if (m_buffer.size() >= MiB)
            flush();
        return m_error == 0;
    }

    int finish()
    {
        m_buffer += encoded(m_hash.value());
        flush();
        return m_error;
    }

private:
    void flush()
    {
        m_error = m_error != 0 ? m_error : m_file.write(m_buffer);
        m_buffer.clear();
    }

    const File &m_file;
    std::string m_buffer;
    Hash m_hash;
    int m_error = 0;
};

std::optional<Rope> applyRecord(const Slice &record, const Rope &base, const Rope &previous)
{
    const std::string_view bytes = record.view();
    std::vector<Rope> parts;
    Offset size = 0;
    for (std::size_t at = 0; at < bytes.size();) {
        if (bytes.size() - at < pieceSize)
            return std::nullopt;
        const auto source = static_cast<Piece::Source>(bytes[at]);
        const std::uint64_t begin = numberAt(bytes, at + 1);
        const std::uint64_t length = numberAt(bytes, at + 1 + numberSize);
        at += pieceSize;
        const Rope &from = source == Piece::Source::Base ? base : previous;
        const auto available = static_cast<std::uint64_t>(from.size());
        if (source == Piece::Source::Literal && length <= bytes.size() - at) {
            parts.emplace_back(record.part(at, length));
            at += length;
        } else if ((source == Piece::Source::Base || source == Piece::Source::Previous) &&
                   begin <= available && length <= available - begin) {
            parts.push_back(
                from.slice({static_cast<Offset>(begin), static_cast<Offset>(begin + length)}));
        } else {
            return std::nullopt;
        }
        size += parts.back().size();
        if (size > longestText)
            return std::nullopt;
    }
    return Rope::joined(parts);
}

} // namespace

Fingerprint Fingerprint::of(const Rope &text)
{
    Hash hash;
    text.forEachPiece(text.all(), [&](std::string_view piece) {
        hash.add(piece);
        return true;
    });
    return {text.size(), hash.value()};
}

int writeHeader(const File &file, const Header &header)
{
    QJsonObject object{
        {"path", QString::fromLatin1(QByteArray(header.path.c_str()).toPercentEncoding("/"))},
        {"encoding", header.format.encoding.name()},
        {"mark", header.format.hasMark},
        {"origin", header.format.origin.name()},
        {"needsBase", header.needsBase},
    };
    if (header.base) {
        object["baseSize"] = qint64{header.base->size};
        object["baseHash"] = QString::number(header.base->hash, 16);
    }
    const std::string json = QJsonDocument(object).toJson(QJsonDocument::Compact).toStdString();
    if (const int error = file.write(signature))
        return error;
    FrameWriter frame(file, json.size());
    frame.add(json);
    return frame.finish();
}

int writeRecord(const File &file, std::span<const Piece> pieces, const Rope &text)
{
    std::size_t length = 0;
    for (const Piece &piece : pieces)
        length += pieceSize + static_cast<std::size_t>(
                                  piece.source == Piece::Source::Literal ? piece.range.size() : 0);
    FrameWriter frame(file, length);
    for (const Piece &piece : pieces) {
        frame.add(static_cast<char>(piece.source) +
                  encoded(static_cast<std::uint64_t>(piece.range.begin)) +
                  encoded(static_cast<std::uint64_t>(piece.range.size())));
        if (piece.source == Piece::Source::Literal)
            text.forEachPiece(piece.range,
                              [&](std::string_view bytes) { return frame.add(bytes); });
    }
    return frame.finish();
}

Result<Header> Reader::readHeader()
{
    if (!m_bytes.view().starts_with(signature))
        return Error{Error::Kind::Unsupported,
                     tr("It is not a recovery file that this version of Bodkin can read.")};
    m_position = signature.size();
    const std::string_view json = nextFrame().value_or(Slice()).view();
    const QJsonObject object =
        QJsonDocument::fromJson(QByteArray(json.data(), std::ssize(json))).object();
    const auto encoding = Encoding::named(object["encoding"].toString());
    const auto origin = Encoding::named(object["origin"].toString());
    if (!encoding || !origin)
        return Error::failed(tr("The recovery file is damaged."));

    Header header{
        QByteArray::fromPercentEncoding(object["path"].toString().toLatin1()).toStdString(),
        {*encoding, object["mark"].toBool(), *origin},
        std::nullopt,
        object["needsBase"].toBool()};
    if (const auto plain = Encoding::namedByIcu(object["encoding"].toString()))
        header.encodingByIcu = *plain;
    if (object.contains(u"baseHash"))
        header.base = {object["baseSize"].toInteger(),
                       object["baseHash"].toString().toULongLong(nullptr, 16)};
    return header;
}

std::optional<Rope> Reader::replay(const Rope &base)
{
    std::optional<Rope> text;
    while (const auto record = nextFrame()) {
        auto next = applyRecord(*record, base, text.value_or(Rope()));
        if (!next)
            break;
        text = std::move(next);
    }
    return text;
}

std::optional<Slice> Reader::nextFrame()
{
    const std::string_view rest = m_bytes.view().substr(m_position);
    if (rest.size() < 2 * numberSize || numberAt(rest, 0) > rest.size() - 2 * numberSize)
        return std::nullopt;
    Slice frame = m_bytes.part(m_position + numberSize, numberAt(rest, 0));
    if (XXH3_64bits(frame.data.get(), frame.size) != numberAt(rest, numberSize + frame.size))
        return std::nullopt;
    m_position += frame.size + 2 * numberSize;
    return frame;
}

} // namespace bodkin::journal
