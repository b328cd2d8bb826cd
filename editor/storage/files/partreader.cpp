#include "files/partreader.h"

#include "encodings/detection.h"
#include "text/vectorloops.h"

#include <array>

namespace bodkin {
namespace {

using Type = Encoding::Type;

constexpr std::size_t cacheLine = 64;

/// The first place in a buffer that is aligned as `offset` is in the page cache. On AMD's Zen 3,
/// the kernel's copy is up to ten times as slow if the two are a few bytes apart.
char *alignedLike(char *buffer, Offset offset)
{
    return buffer + (static_cast<std::size_t>(offset) - reinterpret_cast<std::uintptr_t>(buffer)) %
                        cacheLine;
}

} // namespace

bool PartReader::suits(const TextReader &reader)
{
    const Encoding &encoding = reader.facts().format.encoding;
    return reader.isSeekable() && (encoding.type() < Type::Legacy || encoding.isSingleByte());
}

PartReader::PartReader(const TextReader &reader, Offset partSize)
    : m_file(reader.file()), m_type(reader.facts().format.encoding.type()),
      m_textStart(reader.textStart()), m_rest{reader.position(), reader.facts().stamp.size},
      m_partSize((partSize + 3) / 4 * 4), m_margin(margin)
{
    if (m_type == Type::Utf8)
        return;
    m_codec = Codec::create(reader.facts().format.encoding);
    if (m_type != Type::Legacy)
        m_margin *= m_type <= Type::Utf16Be ? 2 : 4;
    m_undecoded.resize(static_cast<std::size_t>(m_partSize + 2 * m_margin) + cacheLine);
}

std::shared_ptr<char> PartReader::vacantBuffer()
{
    for (const auto &buffer : m_buffers) {
        if (buffer.use_count() == 1) {
            std::atomic_thread_fence(std::memory_order_acquire); // after its last reader
            return buffer;
        }
    }
    const auto size = static_cast<std::size_t>(m_partSize + 2 * m_margin) + cacheLine;
    // NOLINTNEXTLINE(*-avoid-c-arrays)
    std::shared_ptr<char> buffer(new char[m_codec ? Codec::roomFor(size) : size],
                                 std::default_delete<char[]>());
    constexpr std::size_t mostKept = 16; // More are in use only while a text is being gathered.
    if (m_buffers.size() < mostKept)
        m_buffers.push_back(buffer);
    return buffer;
}

/// Both neighbours of a seam see the same bytes round it, and so agree.
std::size_t PartReader::boundaryNear(std::string_view bytes, std::size_t at) const
{
    at = std::min(at, bytes.size());
    if (m_type == Type::Utf8)
        return utf8::unitStart(bytes, at);
    if (m_type > Type::Utf16Be || at < 2 || at == bytes.size())
        return at;
    const auto high = static_cast<std::uint8_t>(bytes[m_type == Type::Utf16Le ? at - 1 : at - 2]);
    return (high & 0xFCU) == 0xD8 ? at - 2 : at;
}

Result<PartReader::Part> PartReader::read(Offset index, bool isSettled)
{
    const Range own =
        Range{m_rest.begin + index * m_partSize, m_rest.begin + (index + 1) * m_partSize}.clampedTo(
            m_rest);
    const Range wide = own.grown(m_margin).clampedTo({m_textStart, m_rest.end});
    const std::shared_ptr<char> buffer = vacantBuffer();
    char *raw = alignedLike(m_codec ? m_undecoded.data() : buffer.get(), wide.begin);
    const Offset count = m_file.read({raw, static_cast<std::size_t>(wide.size())}, wide.begin);
    if (count < 0)
        return Error::fromSystem(TextReader::tr("Cannot read the file"), static_cast<int>(-count));

    std::string_view bytes(raw, static_cast<std::size_t>(count));
    Part part{.isLast = own.end == m_rest.end || count < wide.size()};
    const auto from = static_cast<std::size_t>(own.begin - wide.begin);
    const auto to = static_cast<std::size_t>(own.end - wide.begin);
    std::array cuts{std::size_t{0},
                    index == 0 ? std::min(from, bytes.size()) : boundaryNear(bytes, from),
                    part.isLast ? bytes.size() : boundaryNear(bytes, to), bytes.size()};
    part.end = wide.begin + static_cast<Offset>(cuts[2]);
    if (m_codec) {
        const auto inFile = cuts;
        char *out = buffer.get();
        const Offset escapedBefore = m_codec->escaped();
        for (std::size_t i = 1; i < cuts.size(); ++i) {
            const Offset escaped = m_codec->escaped();
            m_codec->decode(bytes.substr(inFile.at(i - 1), inFile.at(i) - inFile.at(i - 1)), i < 3,
                            out);
            cuts.at(i) = static_cast<std::size_t>(out - buffer.get());
            part.invalidBytes += i == 2 ? m_codec->escaped() - escaped : 0;
        }
        part.isValid = m_codec->escaped() == escapedBefore;
    } else {
        while (wide.begin > m_textStart && cuts[0] < std::min<std::size_t>(cuts[1], 3) &&
               utf8::isContinuation(bytes[cuts[0]]))
            ++cuts[0];
        cuts[3] = std::max(cuts[2], utf8::completeLength(bytes));
    }

    const Slice all{{buffer, m_codec ? buffer.get() : raw}, cuts[3]};
    part.before = Rope(all.part(cuts[0], cuts[1] - cuts[0]));
    part.own = Rope(all.part(cuts[1], cuts[2] - cuts[1]));
    part.after = Rope(all.part(cuts[2], cuts[3] - cuts[2]));
    if (m_codec)
        return part;
    if (const auto text = bytes.substr(cuts[1], cuts[2] - cuts[1]); !isValidUtf8(part.own, text))
        part.invalidBytes = utf8::tally(text).invalid;
    part.isValid = part.invalidBytes == 0 &&
                   isValidUtf8(part.before, bytes.substr(cuts[0], cuts[1] - cuts[0])) &&
                   isValidUtf8(part.after, bytes.substr(cuts[2], cuts[3] - cuts[2]));
    if (const auto text = bytes.substr(cuts[1]); !isSettled) {
        const std::size_t plain = plainLength(text, part.own.summary() + part.after.summary() +
                                                        summarise(bytes.substr(cuts[3])));
        if (plain < text.size())
            part.evidence = wide.begin + static_cast<Offset>(cuts[1] + plain);
    }
    return part;
}

} // namespace bodkin
