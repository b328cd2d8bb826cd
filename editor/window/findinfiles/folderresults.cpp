#include "findinfiles/folderresults.h"

namespace bodkin {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::chrono::milliseconds updateInterval{30};

} // namespace

/// What a worker has found.
struct FolderResults::Update {
    SearcherPtr searcher;
    std::deque<File> files;
    SearchTotals totals;
    TicksByPath ticks; ///< Of those files, as they now stand.

    void add(FileMatches &found, const TicksByPath &known, Progress &progress)
    {
        File &file = files.emplace_back(
            File{std::move(found.source), found.count, found.error, found.facts.isInDoubt()});
        const auto old = known.find(file.source.path);
        if (old == known.end() || file.error)
            return;
        Ticks &own = ticks.insert(*old).first->second;
        const auto subject = own.hasMarks() ? file.source.subject(*searcher, progress) : Subject();
        const auto choice =
            subject ? own.settle(*searcher, *subject, file.source.text.has_value(), progress)
                    : subject.error();
        if (choice)
            file.choice = *choice;
        else // It cannot be told which were unticked.
            file.choice.setAll(false);
    }
};

void FolderResults::search(const Query &query, FolderQuery where)
{
    if (query.pattern != m_query.pattern)
        m_folded.clear();
    m_query = query;
    m_query.overlapping = false; // Each match that is listed can be replaced.
    m_where = std::move(where);
    m_isStale = true;
    if (query.matcher && !query.pattern.empty()) {
        start(false);
        return;
    }
    m_job.abandon();
    m_state = State::Idle;
    m_error.reset();
    Update nothing;
    take(nothing, false);
}

void FolderResults::refresh(std::vector<Source> openDocuments)
{
    m_where.openDocuments = std::move(openDocuments);
    if (m_state != State::Idle)
        start(true);
}

void FolderResults::start(bool isRefresh)
{
    m_state = State::Searching;
    m_error.reset();
    m_behind.clear();
    m_touched.clear();
    m_job.start(
        [this, query = m_query, where = m_where,
         ticks = areTicksInForce() ? m_ticks : TicksByPath(),
         isRefresh](Job::Context &context) -> Result<Update> {
            const auto searcher = Searcher::compile(query);
            if (!searcher)
                return searcher.error();
            Update update{*searcher};
            auto due = Clock::now() + updateInterval;
            const auto totals = searchFolders(
                where, **searcher, context,
                [&](std::span<FileMatches> found, const SearchTotals &soFar) {
                    const bool isFirst = update.totals.matches == 0 && soFar.matches > 0;
                    update.totals = soFar;
                    for (FileMatches &file : found)
                        update.add(file, ticks, context);
                    if (isRefresh || (!isFirst && Clock::now() < due))
                        return;
                    due = Clock::now() + updateInterval;
                    const auto part =
                        std::make_shared<Update>(Update{*searcher, std::exchange(update.files, {}),
                                                        soFar, std::exchange(update.ticks, {})});
                    context.post([this, part] { take(*part, false); });
                });
            return totals ? Result(std::move(update)) : totals.error();
        },
        [this, isRefresh](Result<Update> update) {
            if (!update) {
                fail(update.error());
                return;
            }
            m_state = State::Complete;
            take(*update, isRefresh);
        });
    emit changed();
}

void FolderResults::followEdit(const std::string &path, const ChangeSet &changes,
                               const Rope &before)
{
    touchTicks(path).follow(changes, before);
    spoil(path);
}

void FolderResults::spoil(const std::string &path)
{
    if (m_state != State::Idle)
        m_behind.insert(path);
}

/// The walk still decides whether a file counts, but goes nowhere else.
void FolderResults::catchUp(std::vector<Source> openDocuments)
{
    if (m_job.isRunning() || m_behind.empty())
        return;
    const std::set<std::string> paths = std::exchange(m_behind, {});
    if (!m_searcher)
        return;
    m_where.openDocuments = std::move(openDocuments);
    m_touched.clear();
    m_job.start(
        [searcher = m_searcher, where = m_where,
         ticks = areTicksInForce() ? m_ticks : TicksByPath(),
         paths](Progress &progress) mutable -> Result<Update> {
            Update update{searcher};
            for (const std::string &path : paths) {
                where.filter.only = path;
                const auto totals =
                    searchFolders(where, *searcher, progress,
                                  [&](std::span<FileMatches> found, const SearchTotals &) {
                                      for (FileMatches &file : found) {
                                          if (file.source.path == path)
                                              update.add(file, ticks, progress);
                                      }
                                  });
                if (!totals)
                    return totals.error();
            }
            return update;
        },
        [this, paths](Result<Update> update) {
            update ? takeAgain(*update, paths) : fail(update.error());
        });
    if (!m_job.finishWithin(std::chrono::milliseconds(3)))
        emit changed();
}

void FolderResults::takeAgain(Update &update, const std::set<std::string> &paths)
{
    adopt(update);
    const auto tally = [this](const File &file, Offset sign) {
        m_totals.matches += sign * file.count;
        m_totals.filesWithMatches += file.count > 0 ? sign : 0;
        m_totals.failed += file.error ? sign : 0;
    };
    const auto placeFor = [this](const std::string &path) {
        return m_files.begin() + static_cast<std::ptrdiff_t>(numberOf(path));
    };
    for (const std::string &path : paths) {
        if (const auto old = placeFor(path); old != m_files.end() && old->source.path == path) {
            tally(*old, -1);
            m_files.erase(old);
        }
    }
    for (File &file : update.files) {
        tally(file, 1);
        const auto place = placeFor(file.source.path);
        m_files.insert(place, std::move(file));
    }
    numberRows(0);
    emit replaced(true);
    emit changed();
}

void FolderResults::stop()
{
    if (!m_job.isRunning())
        return;
    m_job.abandon();
    m_behind.clear();
    m_state = State::Stopped;
    Update nothing{m_isStale ? nullptr : m_searcher, {}, m_isStale ? SearchTotals() : m_totals};
    take(nothing, false);
}

void FolderResults::fail(const Error &error)
{
    m_job.abandon();
    m_state = State::Idle;
    m_error = error;
    m_isStale = true;
    Update nothing;
    take(nothing, false);
}

void FolderResults::take(Update &update, bool isRefresh)
{
    const bool isSameSearch = !std::exchange(m_isStale, false);
    m_searcher = update.searcher;
    m_totals = update.totals;
    adopt(update);
    if (isSameSearch && !isRefresh) {
        const std::size_t known = m_files.size();
        std::move(update.files.begin(), update.files.end(), std::back_inserter(m_files));
        numberRows(known);
    } else {

        m_files = std::move(update.files);
        const std::string root = m_where.paths.empty() ? "" : m_where.paths.front();
        m_rootLength = root.size() + (root.ends_with('/') ? 0 : 1);
        numberRows(0);
        emit replaced(isSameSearch);
    }
    emit changed();
}

/// What the user has done to a file meanwhile counts, and has it searched once more.
void FolderResults::adopt(Update &update)
{
    for (File &file : update.files) {
        const std::string &path = file.source.path;
        file.isFolded = m_folded.contains(path);
        if (m_touched.contains(path))
            m_behind.insert(path);
        else if (!areTicksInForce())
            continue;
        else if (const auto known = m_ticks.find(path); known == m_ticks.end())
            file.choice.setAll(m_ticksOthers);
        else if (const auto settled = update.ticks.find(path); settled != update.ticks.end())
            known->second = settled->second;
    }
}

void FolderResults::putTicksInForce()
{
    if (std::exchange(m_tickedPattern, m_query.pattern) == m_query.pattern)
        return;
    m_ticksOthers = true;
    // Only the edits that have yet to be searched are of any use.
    std::erase_if(m_ticks, [this](const auto &entry) { return !m_behind.contains(entry.first); });
    for (auto &[path, ticks] : m_ticks)
        ticks.setAll(true);
}

Ticks &FolderResults::touchTicks(const std::string &path)
{
    m_touched.insert(path);
    return m_ticks.try_emplace(path, m_ticksOthers).first->second;
}

std::size_t FolderResults::numberOf(const std::string &path) const
{
    const auto comesSooner = [wanted = Path(path)](const File &file) {
        return Path(file.source.path) < wanted;
    };
    return static_cast<std::size_t>(std::ranges::partition_point(m_files, comesSooner) -
                                    m_files.begin());
}

void FolderResults::numberRows(std::size_t from)
{
    m_rows = from == 0 ? 0 : m_rows;
    for (std::size_t i = from; i < m_files.size(); ++i) {
        m_files[i].row = m_rows;
        m_rows += 1 + (m_files[i].isFolded ? 0 : m_files[i].count);
    }
}

QString FolderResults::nameOf(const File &file) const
{
    const std::string &path = file.source.path;
    const bool isWithin = path.size() > m_rootLength && !m_where.paths.empty() &&
                          (m_isStale || path.starts_with(m_where.paths.front()));
    return displayName(isWithin ? path.substr(m_rootLength) : path);
}

FolderResults::Place FolderResults::placeOf(Offset row) const
{
    const auto file = std::partition_point(m_files.begin(), m_files.end(),
                                           [&](const File &one) { return one.row <= row; }) -
                      1;
    return {static_cast<std::size_t>(file - m_files.begin()), row - file->row - 1};
}

Offset FolderResults::rowOf(Place place) const
{
    const File &file = m_files[place.file];
    return file.row + (file.isFolded ? 0 : place.match + 1);
}

void FolderResults::setFolded(std::size_t file, bool folded)
{
    m_files[file].isFolded = folded;
    if (folded)
        m_folded.insert(m_files[file].source.path);
    else
        m_folded.erase(m_files[file].source.path);
    numberRows(0);
    emit changed();
}

Qt::CheckState FolderResults::tickOf(Place place) const
{
    const File &file = m_files[place.file];
    if (place.match >= 0)
        return file.choice.has(place.match) ? Qt::Checked : Qt::Unchecked;
    const Offset chosen = file.choice.among(file.count);
    if (chosen == 0)
        return Qt::Unchecked;
    return chosen == file.count ? Qt::Checked : Qt::PartiallyChecked;
}

void FolderResults::toggleFile(std::size_t file)
{
    putTicksInForce();
    const bool ticks = tickOf({file}) != Qt::Checked;
    m_files[file].choice.setAll(ticks);
    touchTicks(m_files[file].source.path).setAll(ticks);
    emit ticksChanged();
    emit changed();
}

void FolderResults::toggle(Place place, const Hit &hit)
{
    putTicksInForce();
    File &file = m_files[place.file];
    const bool ticks = !file.choice.has(place.match);
    file.choice.set(place.match, ticks);
    touchTicks(file.source.path).set(hit.range, hit.fingerprint, ticks);
    emit ticksChanged();
    emit changed();
}

void FolderResults::tickAll(bool ticked)
{
    putTicksInForce();
    for (File &file : m_files)
        file.choice.setAll(ticked);
    m_ticksOthers = ticked;
    for (auto &[path, ticks] : m_ticks)
        touchTicks(path).setAll(ticked);
    emit ticksChanged();
    emit changed();
}

std::pair<Offset, Offset> FolderResults::ticked() const
{
    std::pair<Offset, Offset> sums;
    for (const File &file : m_files) {
        const Offset chosen = file.choice.among(file.count);
        sums.first += chosen;
        sums.second += chosen > 0 ? 1 : 0;
    }
    return sums;
}

} // namespace bodkin
