#include "files/recovery.h"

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

} // namespace

std::vector<std::shared_ptr<Orphan>> Orphan::claimAll(const Path &folder)
{
    std::vector<std::shared_ptr<Orphan>> orphans;
    std::error_code error;
    for (const auto &entry : std::filesystem::directory_iterator(folder, error)) {
        const Path &name = entry.path();
        File file = File::open(name, O_RDONLY | O_NONBLOCK);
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

Result<Recovered> Orphan::recover(Progress &progress, const Path &safeFolder) const
{
    // A save that was killed while overwriting the file has left the old content in a safe copy.
    std::vector<Path> places{m_header.path};
    for (const SafeCopy::Leftover &leftover : SafeCopy::leftovers(safeFolder))
        places.push_back(leftover.content);

    Recovered recovered;
    std::optional<Rope> base;
    for (auto place = places.begin(); place != places.end() && m_header.base && !base; ++place) {
        auto file = TextReader::open(*place, m_header.format.encoding);
        const auto saved = file ? file->readAll(progress) : file.error();
        if (file && !saved)
            return saved.error();
        if (saved && journal::Fingerprint::of(*saved) == m_header.base)
            base = *saved;
        if (base && place == places.begin())
            recovered = {{}, m_header.path, *saved, file->facts()};
    }
    if (m_header.needsBase && !base) {
        return Error{Error::Kind::ChangedOnDisk, tr("The file has changed or gone since the edits "
                                                    "were made, so they cannot be applied.")};
    }
    recovered.isDetached = recovered.path != m_header.path;
    recovered.facts.format = m_header.format;

    journal::Reader reader(readStart(m_file, std::numeric_limits<Offset>::max()));
    const auto text = reader.readHeader() ? reader.replay(base.value_or(Rope())) : std::nullopt;
    if (!text)
        return Error::failed(
            tr("The recovery file is damaged, and holds no whole version of the text."));
    recovered.text = *text;
    return recovered;
}

void Orphan::discard() const
{
    unlink(m_name.c_str());
}

} // namespace bodkin
