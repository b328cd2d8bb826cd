#include "openfile/reread.h"

#include "files/textwriter.h"
#include "text/utf8.h"

namespace bodkin {
namespace {

/// A smaller file is read whole in a few milliseconds, which also shows a change in its middle.
constexpr Offset smallestFollowed = 16 * MiB;
constexpr Offset comparedAtEnds = 64 * KiB;

enum class End : std::uint8_t { Front, Back };

/// How many bytes, up to `most`, two texts have in common at one end.
Offset commonLength(const Rope &a, const Rope &b, Offset most, End end)
{
    std::string scratchA;
    std::string scratchB;
    for (Offset done = 0; done < most;) {
        const Offset size = std::min(most - done, 256 * KiB);
        const auto part = [&](const Rope &text, std::string &scratch) {
            const Offset begin = end == End::Front ? done : text.size() - done - size;
            return text.view({begin, begin + size}, scratch);
        };
        const std::string_view x = part(a, scratchA);
        const std::string_view y = part(b, scratchB);
        if (x != y && end == End::Front)
            return done + (std::mismatch(x.begin(), x.end(), y.begin()).first - x.begin());
        if (x != y)
            return done + (std::mismatch(x.rbegin(), x.rend(), y.rbegin()).first - x.rbegin());
        done += size;
    }
    return most;
}

Change changeBetween(const Rope &old, const Rope &text)
{
    const Offset shorter = std::min(old.size(), text.size());
    Offset front = commonLength(old, text, shorter, End::Front);
    if (front < shorter)
        front = std::min(old.boundaryAtOrBefore(front), text.boundaryAtOrBefore(front));
    Offset back = commonLength(old, text, shorter - front, End::Back);
    while (back > 0 && utf8::isContinuation(text.at(text.size() - back)))
        --back;
    return {front, old.size() - front - back, text.size() - front - back};
}

std::optional<std::string> stored(const Rope &text, const Format &format)
{
    std::string bytes;
    Progress progress;
    const auto sink = [&](std::string_view part) {
        bytes += part;
        return Status();
    };
    const Status status =
        TextWriter().write(text, {format.encoding, false, format.encoding}, sink, progress);
    return status ? std::optional(bytes) : std::nullopt;
}

bool holdsAt(const File &file, Offset offset, std::string_view bytes)
{
    std::string found(bytes.size(), '\0');
    return offset >= 0 && file.read(found, offset) == std::ssize(bytes) && found == bytes;
}

/// Where the invalid bytes at the end of a text start, and how many they are. They may be the start
/// of a character that was still being written.
std::pair<Offset, Offset> unfinishedEnd(const Rope &text, const Encoding &encoding)
{
    const std::string tail =
        text.toString({text.boundaryAtOrBefore(text.size() - 64), text.size()});
    std::size_t at = tail.size();
    Offset count = 0;
    if (encoding.type() == Encoding::Type::Utf8) {
        at = utf8::completeLength(tail);
        count = static_cast<Offset>(tail.size() - at);
    }
    for (; encoding.type() != Encoding::Type::Utf8 && at > 0 &&
           !utf8::decodeBefore(tail, at).isValid();
         ++count)
        at -= utf8::decodeBefore(tail, at).length;
    return {text.size() - static_cast<Offset>(tail.size() - at), at > 0 ? count : -1};
}

} // namespace

Result<Reread> readAgain(const Path &path, const std::optional<Encoding> &chosen,
                         const Rope &earlier, Progress &progress,
                         FunctionRef<void(const Rope &)> soFar)
{
    auto reader = TextReader::open(path, chosen);
    if (const Status status = reader ? reader->unpack() : reader.error(); !status)
        return status.error();
    const auto text = reader->readAll(progress, [&](const Rope &part) {
        if (!reader->atEnd())
            soFar(part);
    });
    if (!text)
        return text.error();
    Reread read{*text, reader->facts(), changeBetween(earlier, *text), text->size()};
    // Otherwise undo would keep a whole copy for each line that a log gains. A slice would keep the
    // block that it lies in.
    if (read.change.inserted < text->size() / 2) {
        read.text =
            earlier.replaced(read.change.before(), Rope(text->toString(read.change.after())));
        read.newBytes = read.change.inserted;
    }
    if (reader->isSeekable() && read.facts.stamp.size > 0) // It may have grown meanwhile.
        read.facts.stamp.size = reader->position();
    return read;
}

std::optional<Reread> readGrowth(const Path &path, const std::optional<Encoding> &chosen,
                                 const Rope &earlier, const FileFacts &facts, Progress &progress)
{
    const Encoding &encoding = facts.format.encoding;
    if (facts.stamp.size < smallestFollowed || earlier.size() < 2 * comparedAtEnds ||
        facts.isUnpacked || encoding.type() == Encoding::Type::Stateful)
        return std::nullopt;
    const auto [kept, unfinished] = unfinishedEnd(earlier, encoding);
    const bool isOpen = earlier.summaryBefore(kept).isAscii && encoding == Encoding();
    auto reader = TextReader::open(path, isOpen ? chosen : encoding);
    if (!reader || unfinished < 0 || reader->facts().stamp.identity() != facts.stamp.identity() ||
        reader->facts().stamp.size <= facts.stamp.size || !reader->examine())
        return std::nullopt;

    const Offset resume = facts.stamp.size - unfinished;
    const auto start =
        stored(earlier.slice({0, earlier.boundaryAtOrBefore(comparedAtEnds)}), facts.format);
    const auto end = stored(
        earlier.slice({earlier.boundaryAtOrBefore(kept - comparedAtEnds), kept}), facts.format);
    if (!start || !end || !holdsAt(reader->file(), reader->textStart(), *start) ||
        !holdsAt(reader->file(), resume - std::ssize(*end), *end))
        return std::nullopt;

    reader->skipTo(resume, facts.invalidBytes - unfinished);
    const auto added = reader->readAll(progress);
    if (!added)
        return std::nullopt;
    Reread read{earlier.slice({0, kept}) + *added,
                reader->facts(),
                {kept, earlier.size() - kept, added->size()},
                added->size(),
                true};
    if (encoding == Encoding() &&
        read.facts.format.encoding == encoding) // The bytes stay as they are.
        read.change = {earlier.size(), 0, read.text.size() - earlier.size()};
    read.facts.isGuess = read.facts.isGuess || facts.isGuess;
    read.facts.stamp.size = reader->position();
    return read;
}

bool fileHolds(const Path &path, const Encoding &encoding, const Rope &text)
{
    auto reader = TextReader::open(path, encoding);
    Offset done = 0;
    while (reader && !reader->atEnd()) {
        const auto part = reader->read(MiB);
        if (!part || done + part->size() > text.size() ||
            commonLength(*part, text.slice({done, text.size()}), part->size(), End::Front) <
                part->size())
            return false;
        done += part->size();
    }
    return reader && done == text.size();
}

} // namespace bodkin
