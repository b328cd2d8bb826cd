#include "recovery/recovery.h"

#include "base/numbers.h"
#include "text/ropebuilder.h"

#include <fcntl.h>
#include <unistd.h>

namespace bodkin {
namespace {

Slice readStart(const File &file, Offset most)
{
    const auto size = static_cast<std::size_t>(std::min<Offset>(file.status().st_size, most));
    Arena arena;
    const Offset count = file.read({arena.reserve(size), size}, 0);
    return arena.commit(static_cast<std::size_t>(std::max<Offset>(count, 0)));
}

/// Stands for a text that is lost. It takes next to no memory, and no valid text has its byte.
class Placeholder {
public:
    Rope ofSize(Offset size) const
    {
        Rope text(m_block);
        while (text.size() < size)
            text = text + text;
        return text.slice({0, size});
    }

    /// `text` with a note in place of each stretch of the placeholder.
    Rope withNotes(const Rope &text) const
    {
        RopeBuilder builder;
        Offset missing = 0;
        const auto note = [&] {
            const QString size = grouped(std::exchange(missing, 0));
            builder.append(Orphan::tr("\n[… %1 bytes of the file …]\n").arg(size).toStdString());
        };
        text.forEachPiece(text.all(), [&](std::string_view piece) {
            if (piece.data() == m_block.data.get())
                missing += std::ssize(std::exchange(piece, {}));
            while (!piece.empty()) {
                const std::size_t lost = std::min(piece.find_first_not_of(filler), piece.size());
                const std::string_view typed = piece.substr(lost, piece.find(filler, lost) - lost);
                missing += static_cast<Offset>(lost);
                if (missing > 0 && !typed.empty())
                    note();
                builder.append(typed);
                piece.remove_prefix(lost + typed.size());
            }
            return true;
        });
        if (missing > 0)
            note();
        return builder.take();
    }

private:
    static constexpr char filler = '\xFF';

    Slice m_block = Slice::copyOf(std::string(Rope::leafSize, filler));
};

} // namespace

std::vector<std::shared_ptr<Orphan>> Orphan::claimAll(const Path &folder)
{
    std::vector<std::shared_ptr<Orphan>> orphans;
    std::error_code error;
    for (const auto &entry : std::filesystem::directory_iterator(folder, error)) {
        const Path &name = entry.path();
        File file = File::open(name, O_RDWR | O_NONBLOCK);
        // An empty file is about to be locked by its maker; a nameless one has just been replaced.
        if (!file.isOpen() || file.status().st_size == 0 || !file.tryLock() ||
            file.status().st_nlink == 0)
            continue;
        if (name.extension() == ".draft") {
            unlink(name.c_str());
        } else if (auto header = journal::Reader(readStart(file, 64 * KiB)).readHeader()) {
            orphans.push_back(std::make_shared<Orphan>(name, std::move(file), std::move(*header)));
        }
    }
    return orphans;
}

/// The text that the edits were made to, if the file at `place` has it.
Result<std::optional<Recovered>> Orphan::findBase(const Path &place, Progress &progress) const
{
    Recovered found{.path = place, .facts = {m_header.format}};
    if (m_header.base == journal::Fingerprint::of({}) && !FileStamp::of(place))
        return std::optional(found); // It had yet to be made.
    std::vector encodings{m_header.format.encoding};
    if (m_header.encodingByIcu && m_header.encodingByIcu->type() == Encoding::Type::Legacy)
        encodings.push_back(*m_header.encodingByIcu);
    for (const Encoding &encoding : encodings) {
        auto file = TextReader::open(place, encoding);
        if (!file)
            break;
        const auto saved = file->readAll(progress);
        if (!saved)
            return saved.error();
        if (journal::Fingerprint::of(*saved) != m_header.base)
            continue;
        found.saved = *saved;
        found.facts = file->facts();
        found.facts.format = m_header.format;
        if (m_header.format.origin == m_header.format.encoding)
            found.facts.format.encoding = found.facts.format.origin = encoding;
        return std::optional(found);
    }
    return std::optional<Recovered>();
}

Result<Recovered> Orphan::recover(Progress &progress, const Path &safeFolder) const
{
    // A save that was killed while overwriting the file has left the old content in a safe copy.
    std::vector<Path> places{m_header.path};
    for (const SafeCopy::Leftover &leftover : SafeCopy::leftovers(safeFolder))
        places.push_back(leftover.content);

    Recovered recovered{.facts = {m_header.format}};
    std::optional<Rope> base;
    for (auto place = places.begin(); place != places.end() && m_header.base && !base; ++place) {
        const auto found = findBase(*place, progress);
        if (!found)
            return found.error();
        if (const std::optional<Recovered> &one = *found) {
            base = one->saved;
            recovered = place == places.begin() ? *one : Recovered{.facts = {one->facts.format}};
        }
    }
    recovered.isDetached = recovered.path != m_header.path;
    recovered.isPartial = m_header.needsBase && !base;
    const Placeholder placeholder;
    if (recovered.isPartial) {
        const Offset size = m_header.base.value_or(journal::Fingerprint()).size;
        base = placeholder.ofSize(std::clamp<Offset>(size, 0, journal::longestText));
        recovered.facts.format = {.origin = m_header.format.origin};
    }

    journal::Reader reader(readStart(m_file, std::numeric_limits<Offset>::max()));
    const auto text = reader.readHeader() ? reader.replay(base.value_or(Rope())) : std::nullopt;
    if (!text)
        return Error::failed(
            tr("The recovery file is damaged, and holds no whole version of the text."));
    recovered.text = recovered.isPartial ? placeholder.withNotes(*text) : *text;
    return recovered;
}

void Orphan::discard() const
{
    unlink(m_name.c_str());
}

} // namespace bodkin
