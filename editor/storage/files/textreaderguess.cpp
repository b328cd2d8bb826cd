// The part of TextReader that gathers the evidence for an encoding. detection.h judges it.

#include "encodings/declaration.h"
#include "encodings/detection.h"
#include "files/embeddedarchive.h"
#include "files/textreader.h"
#include "text/vectorloops.h"

namespace bodkin {
namespace {

/// How much of a file's start tells whether it is UTF-16 or the like.
constexpr std::size_t headSize = 4 * KiB;
/// How much of the text before the first telling byte bears on a guess.
constexpr std::size_t lastPlainSize = 64;
constexpr Offset largestSampledWhole = 4 * MiB;

bool isSurelyUtf8(std::string_view sample)
{
    sample = sample.substr(0, 64 * KiB);
    sample = sample.substr(0, utf8::completeLength(sample));
    return isValidUtf8(sample) && std::ssize(sample) - summarise(sample).characters > KiB;
}

/// Its table of offsets makes any edit of its bytes a damage.
bool isPdf(std::string_view head)
{
    head.remove_prefix(std::min(head.find_first_not_of("\xEF\xBB\xBF \t\r\n"), head.size()));
    return head.starts_with("%PDF-");
}

} // namespace

Status TextReader::examine()
{
    char *head = m_scratch.reserve(binaryHeadSize);
    const Offset count = m_file.read({head, binaryHeadSize}, m_position);
    if (count < 0)
        return Error::fromSystem(tr("Cannot read the file"), static_cast<int>(-count));
    m_position += static_cast<Offset>(examineHead({head, static_cast<std::size_t>(count)}));
    return {};
}

Status TextReader::settleAt(Offset evidence)
{
    m_lastPlain.resize(std::min(static_cast<std::size_t>(evidence - m_textStart), lastPlainSize));
    m_file.read(m_lastPlain, evidence - std::ssize(m_lastPlain));
    m_isSettled = hasOnlyUtf8Samples(evidence);
    if (m_isSettled)
        return {};
    char *sample = m_scratch.reserve(sampleSize());
    const Offset count = m_file.read({sample, sampleSize()}, evidence);
    if (count < 0)
        return Error::fromSystem(tr("Cannot read the file"), static_cast<int>(-count));
    settleBy({sample, static_cast<std::size_t>(count)});
    return {};
}

/// Then settleBy() would say UTF-8 too, but after touching so much fresh memory that it would take
/// as long as searching 30 MB.
bool TextReader::hasOnlyUtf8Samples(Offset evidence)
{
    char *buffer = m_scratch.reserve(binaryHeadSize);
    const Offset size = m_facts.stamp.size;
    const Offset end = size <= largestSampledWhole
                           ? size
                           : std::min(evidence + static_cast<Offset>(sampleSize()), size);
    for (Offset at = evidence; at < end;) {
        const Offset count = std::max<Offset>(m_file.read({buffer, binaryHeadSize}, at), 0);
        std::string_view bytes(buffer, static_cast<std::size_t>(count));
        bytes = bytes.substr(0, utf8::completeLength(bytes));
        if (bytes.empty() || (at == evidence && utf8::isAscii(bytes[0])) || !isValidUtf8(bytes))
            return false;
        if (at == evidence && isSurelyUtf8(bytes))
            return true;
        at += std::ssize(bytes);
    }
    bool areValid = true;
    if (size > largestSampledWhole)
        sampleAll([&](std::string_view lines) { areValid = areValid && isValidUtf8(lines); });
    return areValid;
}

/// Returns the length of the byte-order mark.
std::size_t TextReader::examineHead(std::string_view bytes)
{
    m_hasStarted = true;
    const std::string_view head = bytes.substr(0, headSize);
    std::optional<Encoding> found = encodingOfMark(head);
    if (!found) {
        found = otherEvidentEncoding(head);
        if (!found && (!isSeekable() || (m_facts.stamp.size - m_start) % 2 == 0))
            found = evidentUtf16(m_isQuiet ? head.substr(0, head.size() / 2 * 2) : head);
        m_facts.isGuess = found && !m_chosen;
    }
    if (m_chosen &&
        !(m_chosen->leavesOrderOpen() && found && found->mark().size() == m_chosen->mark().size()))
        found = m_chosen;
    if (!m_facts.isUnpacked)
        m_facts.compression = compressionOf(head);
    else if (const Compression inner = compressionOf(head); inner != Compression::None)
        m_facts.damage = tr("What it holds is compressed again, with %1, and was not unpacked.")
                             .arg(nameOf(inner));
    const bool hasNul = bytes.substr(0, binaryHeadSize).find('\0') != std::string_view::npos;
    if (!m_facts.isCompressed()) {
        // A reader that skips compressed files only searches; any other may lead to a save.
        m_facts.compression = embeddedArchiveIn(
            {bytes, hasNul, isSeekable() ? &m_file : nullptr, {m_start, m_facts.stamp.size}},
            m_skipsPacked ? Scrutiny::Quick : Scrutiny::Thorough);
        m_facts.hasPrefix = m_facts.isCompressed();
    }
    const bool isPacked = m_facts.isPacked();
    const bool isWide = found && found->mark().size() % 2 == 0 && !found->mark().empty();
    m_facts.isBinary = isPacked || isPdf(head) || (!isWide && hasNul);
    m_atEnd = m_atEnd || isSkipped();
    m_isSettled = m_isSettled || isPacked;
    m_textStart = m_start;
    if (!m_isSettled && !found)
        m_declared = declaredEncoding(head);
    if (!found)
        return 0;
    adoptEncoding(*found);
    m_facts.format.hasMark = !found->mark().empty() && head.starts_with(found->mark());
    m_textStart += m_facts.format.hasMark ? std::ssize(found->mark()) : 0;
    return static_cast<std::size_t>(m_textStart - m_start);
}

/// A pipe has no more to show than what has come, so it gets a longer look.
std::size_t TextReader::sampleSize() const
{
    return isSeekable() ? MiB : 16 * MiB;
}

void TextReader::settleBy(std::string_view sample)
{
    m_isSettled = true;
    std::optional<Encoding> guess = evidentIso2022(sample);
    if (!guess && !isSurelyUtf8(sample)) {
        if (sample.size() == sampleSize())
            sample = sample.substr(0, utf8::completeLength(sample));
        const bool isSmall = isSeekable() && m_facts.stamp.size <= largestSampledWhole;
        std::string wider;
        if (!isSmall)
            wider.append(m_lastPlain).append(sample);
        wider += '\n';
        sampleAll([&](std::string_view lines) { wider += lines; });
        if (isEvidentlyUtf8(wider))
            return;
        const bool isDeclared = settleByDeclaration(wider);
        if (isDeclared && m_codec)
            return;
        m_facts.alternatives =
            isValidUtf8(wider) ? std::vector<Encoding>() : guessLegacyEncodings(wider);
        if (!isDeclared && !isMostlyUtf8(wider) && !m_facts.alternatives.empty()) {
            guess = m_facts.alternatives.front();
            m_facts.alternatives.erase(m_facts.alternatives.begin());
        }
    }
    if (guess) {
        adoptEncoding(*guess);
        m_facts.isGuess = true;
        // Its header comes at the very start when it is written.
        m_facts.encodesBack = guess->name() != u"ISO-2022-KR" || m_lastPlain.empty();
    }
}

/// Returns whether there is a declaration that can be meant for these bytes.
bool TextReader::settleByDeclaration(std::string_view sample)
{
    if (!m_declared || m_declared->type() == Encoding::Type::Stateful ||
        m_declared->name() == u"US-ASCII")
        return false;
    const auto windows = m_declared->name() == u"ISO-8859-1" && hasControlsBeyondAscii(sample)
                             ? Encoding::named("Windows-1252")
                             : *m_declared;
    adoptEncoding(windows ? *windows : *m_declared);
    return true;
}

void TextReader::settleEncoding()
{
    if (!std::exchange(m_isSettled, true) && m_declared)
        adoptEncoding(*m_declared);
}

/// A small file whole, and of a large one some lines from places spread all over it, so that a few
/// early bytes do not speak for the rest.
void TextReader::sampleAll(FunctionRef<void(std::string_view)> take) const
{
    const Offset size = isSeekable() ? m_facts.stamp.size - m_start : 0;
    const Offset places = size <= largestSampledWhole ? 1 : 64;
    std::string spot(static_cast<std::size_t>(places == 1 ? size : 8 * KiB), '\0');

    for (Offset i = 1; i <= places; ++i) {
        const Offset count = m_file.read(spot, m_start + size * i / places - std::ssize(spot));
        const std::string_view got(spot.data(),
                                   static_cast<std::size_t>(std::max<Offset>(count, 0)));
        if (places == 1)
            take(got);
        else if (const auto first = got.find('\n'); first != std::string_view::npos)
            take(got.substr(first, got.rfind('\n') - first));
    }
}

void TextReader::adoptEncoding(const Encoding &encoding)
{
    m_isSettled = true;
    m_facts.format.encoding = m_facts.format.origin = encoding;
    if (encoding.type() != Encoding::Type::Utf8)
        m_codec = Codec::create(encoding);
}

/// Settles the encoding if it can. If that takes more bytes, returns how many need not wait.
std::optional<std::size_t> TextReader::weighEvidence(const Chunk &chunk)
{
    const std::size_t plain = plainLength(chunk.bytes, chunk.text.summary());
    if (plain == chunk.bytes.size()) {
        m_wantsSample = false;
        if (!m_atEnd)
            keepLastPlain(chunk.bytes);
        else if (m_declared) // Nothing is left to decode.
            m_facts.format.encoding = m_facts.format.origin = *m_declared;
        const std::size_t tail = plain - std::min<std::size_t>(plain, 2);
        const std::size_t cutSequence = chunk.bytes.find('\x1B', tail);
        return m_atEnd || cutSequence == std::string_view::npos ? std::nullopt
                                                                : std::optional(cutSequence);
    }
    keepLastPlain(chunk.bytes.substr(0, plain));
    const std::string_view sample = chunk.bytes.substr(plain, sampleSize());
    const std::string_view whole = sample.substr(0, utf8::completeLength(sample));
    const bool isAllThereIs = m_atEnd && chunk.invalid == 0;
    const bool isAllForNow = m_isQuiet && !whole.empty() && isValidUtf8(whole);
    if ((isAllThereIs || isAllForNow) && !sample.starts_with('\x1B'))
        m_isSettled = true;
    else if (m_atEnd || sample.size() == sampleSize() || (m_isQuiet && m_wantsSample))
        settleBy(m_isQuiet ? whole : sample);
    m_wantsSample = !m_isSettled;
    return m_wantsSample ? std::optional(plain) : std::nullopt;
}

void TextReader::keepLastPlain(std::string_view plain)
{
    if (!plain.empty())
        m_lastPlain = plain.substr(plain.size() - std::min(plain.size(), lastPlainSize));
}

} // namespace bodkin
