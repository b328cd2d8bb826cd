#include "transaction/recordfile.h"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <chrono>
#include <thread>

namespace bodkin {
namespace {

constexpr auto endings = std::to_array<std::string_view>(
    {".preparing", ".replacing", ".done", ".undoing", ".partly-undone", ".left-over", ".undone",
     ".redoing", ".partly-redone", ".changed-nothing", ".not-recorded"});
constexpr std::size_t idLength = 20;

} // namespace

std::vector<RecordFile> RecordFile::list(const Path &folder)
{
    std::vector<RecordFile> records;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder, error), end; entry != end;
         entry.increment(error)) {
        const std::string name = entry->path().filename();
        if (name.find_first_not_of("0123456789") != idLength)
            continue;
        const auto *ending = std::find(endings.begin(), endings.end(), name.substr(idLength));
        if (ending == endings.end())
            continue;
        RecordFile &record = records.emplace_back();
        record.m_folder = folder;
        record.m_id = name.substr(0, idLength);
        record.m_state = static_cast<State>(ending - endings.begin());
    }
    std::sort(records.begin(), records.end(),
              [](const RecordFile &a, const RecordFile &b) { return a.m_id > b.m_id; });
    return records;
}

void RecordFile::prune(const UndoOptions &options)
{
    int count = 0;
    Offset size = 0;
    for (const RecordFile &record : list(options.folder)) {
        if (!record.isFinished() || isNote(record.m_state))
            continue;
        size += FileStamp::of(record.path()).value_or(FileStamp()).size;
        if (++count > 1 && (count > options.mostRecords || size > options.budget))
            record.remove();
    }
}

void RecordFile::leaveNote(const Path &folder, State note)
{
    RecordFile fresh;
    fresh.m_state = note;
    if (fresh.create(folder) != 0)
        return;
    for (const RecordFile &record : list(folder)) {
        if (isNote(record.m_state) && record.m_id < fresh.m_id)
            record.remove();
    }
}

void RecordFile::removeNotes(const Path &folder)
{
    for (const RecordFile &record : list(folder)) {
        if (isNote(record.m_state))
            record.remove();
    }
}

void RecordFile::forgetUndone(const Path &folder)
{
    for (RecordFile &record : list(folder)) {
        if (record.m_state == State::Undone && record.lock() == 0)
            record.remove();
        else if (record.m_state == State::PartlyUndone && record.lock() == 0)
            record.setState(State::LeftOver);
        else if (record.m_state == State::PartlyRedone && record.lock() == 0)
            record.setState(State::Done);
    }
}

Result<File> RecordFile::awaitTurn(const Path &folder, const Cancellation &cancellation)
{
    File turn = File::open(folder, O_RDONLY | O_DIRECTORY);
    while (turn.isOpen() && !turn.tryLock()) {
        if (cancellation.isCancelled())
            return Error::cancelled();
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
    return turn;
}

bool RecordFile::isFinished() const
{
    return m_state != State::Preparing && m_state != State::Replacing &&
           m_state != State::Undoing && m_state != State::Redoing;
}

int RecordFile::create(const Path &folder)
{
    if (const int error = makePrivateFolder(folder))
        return error;
    // The clock may have been set back.
    std::uint64_t newest = 0;
    if (const auto others = list(folder); !others.empty())
        std::from_chars(others.front().m_id.data(), &others.front().m_id[idLength], newest);
    const std::chrono::nanoseconds now = std::chrono::system_clock::now().time_since_epoch();
    m_id = std::to_string(std::max(newest + 1, static_cast<std::uint64_t>(now.count())));
    m_id.insert(0, idLength - m_id.size(), '0');
    m_folder = folder;
    m_file = File::open(path(), O_RDWR | O_CREAT | O_EXCL);
    if (!m_file.isOpen())
        return errno;
    return m_file.tryLock() ? 0 : EWOULDBLOCK;
}

int RecordFile::lock()
{
    File file = File::open(path(), O_RDWR);
    if (!file.isOpen())
        return errno;
    // A new one is empty until its maker has locked it.
    const struct stat status = file.status();
    const bool isNew = status.st_size == 0 && std::time(nullptr) - status.st_mtime < 60;
    // Whoever had the lock may have moved it on.
    if (isNew || !file.tryLock() || access(path().c_str(), F_OK) != 0)
        return EWOULDBLOCK;
    m_file = std::move(file);
    return 0;
}

int RecordFile::setState(State state)
{
    if (rename(path().c_str(), pathFor(state).c_str()) != 0)
        return errno;
    m_state = state;
    syncFolder(m_folder);
    return 0;
}

void RecordFile::remove() const
{
    unlink(path().c_str());
}

Path RecordFile::pathFor(State state) const
{
    return m_folder / (m_id + std::string(endings.at(static_cast<std::size_t>(state))));
}

} // namespace bodkin
