#include "recovery/journal.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>

namespace bodkin {
namespace {

using journal::Piece;

/// Finds where in a text some bytes lie, by their address.
class Addresses {
public:
    explicit Addresses(const Rope &text)
    {
        Offset offset = 0;
        text.forEachPiece(text.all(), [&](std::string_view piece) {
            const auto address = reinterpret_cast<std::uintptr_t>(piece.data());
            if (m_runs.empty() || m_runs.back().end != address)
                m_runs.push_back({address, address, offset});
            m_runs.back().end += piece.size();
            offset += std::ssize(piece);
            return true;
        });
        std::sort(m_runs.begin(), m_runs.end(),
                  [](const Run &a, const Run &b) { return a.begin < b.begin; });
    }

    std::optional<Range> find(std::string_view piece) const
    {
        const auto address = reinterpret_cast<std::uintptr_t>(piece.data());
        auto run = std::partition_point(m_runs.begin(), m_runs.end(),
                                        [&](const Run &r) { return r.begin <= address; });
        if (run == m_runs.begin() || (--run)->end < address + piece.size())
            return std::nullopt;
        const Offset begin = run->offset + static_cast<Offset>(address - run->begin);
        return Range{begin, begin + std::ssize(piece)};
    }

private:
    struct Run {
        std::uintptr_t begin;
        std::uintptr_t end;
        Offset offset;
    };

    std::vector<Run> m_runs;
};

std::vector<Piece> describe(const Rope &text, const Rope &previous, const Rope &base)
{
    const Addresses inPrevious(previous);
    const Addresses inBase(base);
    std::vector<Piece> pieces;
    Offset offset = 0;
    text.forEachPiece(text.all(), [&](std::string_view bytes) {
        Piece piece{Piece::Source::Literal, {offset, offset + std::ssize(bytes)}};
        offset = piece.range.end;
        if (const auto kept = inPrevious.find(bytes))
            piece = {Piece::Source::Previous, *kept};
        else if (const auto restored = inBase.find(bytes))
            piece = {Piece::Source::Base, *restored};
        if (!pieces.empty() && pieces.back().source == piece.source &&
            pieces.back().range.end == piece.range.begin)
            pieces.back().range.end = piece.range.end;
        else
            pieces.push_back(piece);
        return true;
    });
    return pieces;
}

} // namespace

Journal::Journal(const Path &folder, Path path, Format format, std::optional<Rope> base,
                 Offset wholeBelow)
    : m_name(folder / (uniqueName() + ".recovery")), m_header{std::move(path), std::move(format)},
      m_base(std::move(base)), m_wholeBelow(wholeBelow)
{
}

Status Journal::record(const Rope &text)
{
    if (m_base && !m_header.base) {
        m_header.base = journal::Fingerprint::of(*m_base);
        m_header.needsBase = m_base->size() >= m_wholeBelow;
        if (!m_header.needsBase)
            m_base.reset();
    }
    int error = 0;
    if (!m_file.isOpen() || m_isTorn || m_file.status().st_size > 2 * text.size() + 16 * MiB) {
        error = rewrite(text);
    } else {
        error =
            journal::writeRecord(m_file, describe(text, m_previous, m_base.value_or(Rope())), text);
        error = error != 0 ? error : m_file.sync();
    }
    if (error != 0) {
        m_isTorn = true; // Nothing after a torn record would be read.
        return Error::fromSystem(tr("Unsaved changes cannot be kept for recovery in %1")
                                     .arg(displayName(m_name.parent_path())),
                                 error);
    }
    m_previous = text;
    m_isTorn = false;
    return {};
}

/// The new file takes the name only once it is whole and locked.
int Journal::rewrite(const Rope &text)
{
    if (const int error = makePrivateFolder(m_name.parent_path()))
        return error;
    const Path draft = Path(m_name).replace_extension(".draft");
    File file = File::open(draft, O_WRONLY | O_CREAT | O_TRUNC);
    if (!file.isOpen())
        return errno;
    file.tryLock();
    int error = journal::writeHeader(file, m_header);
    error = error != 0
                ? error
                : journal::writeRecord(file, describe(text, {}, m_base.value_or(Rope())), text);
    error = error != 0 ? error : file.sync();
    {
        const std::scoped_lock lock(m_naming);
        if (error == 0 && !m_isDiscarded && rename(draft.c_str(), m_name.c_str()) != 0)
            error = errno;
    }
    unlink(draft.c_str());
    syncFolder(m_name.parent_path());
    if (error == 0)
        m_file = std::move(file);
    return error;
}

void Journal::discard()
{
    const std::scoped_lock lock(m_naming);
    m_isDiscarded = true;
    if (!m_isKept)
        unlink(m_name.c_str());
}

/// If the new name is lost, the work is still offered as that of a crash.
void Journal::keep()
{
    const std::scoped_lock lock(m_naming);
    m_isKept = true;
    (void)rename(m_name.c_str(), Path(m_name).replace_extension(keptExtension).c_str());
}

} // namespace bodkin
