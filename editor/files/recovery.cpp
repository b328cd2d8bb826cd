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

Result<Recovered> Orphan::recover(Progress &progress) const
{
    Recovered recovered;
    bool isUnchanged = false;
    if (auto reader = TextReader::open(m_header.path, m_header.format.encoding);
        reader && m_header.base) {
        const auto saved = reader->readAll(progress);
        if (!saved)
            return saved.error();
        isUnchanged = journal::Fingerprint::of(*saved) == m_header.base;
        if (isUnchanged)
            recovered = {{}, m_header.path, *saved, reader->facts()};
    }
    if (m_header.needsBase && !isUnchanged) {
        return Error{Error::Kind::ChangedOnDisk, tr("The file has changed or gone since the edits "
                                                    "were made, so they cannot be applied.")};
    }
    recovered.isDetached = !isUnchanged && !m_header.path.empty();
    recovered.facts.format = m_header.format;

    journal::Reader reader(readStart(m_file, std::numeric_limits<Offset>::max()));
    const auto text = reader.readHeader() ? reader.replay(recovered.saved) : std::nullopt;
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
