#include "findinfiles/folderresults.h"

#include <unordered_map>

namespace bodkin {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::chrono::milliseconds updateInterval{30};

} // namespace

struct FolderResults::Update {
    SearcherPtr searcher;
    std::deque<File> files;
    SearchTotals totals;
};

void FolderResults::search(const Query &query, FolderQuery where)
{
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
    m_job.start(
        [this, query = m_query, where = m_where,
         isRefresh](Job::Context &context) -> Result<Update> {
            const auto searcher = Searcher::compile(query);
            if (!searcher)
                return searcher.error();
            Update update{*searcher};
            auto due = Clock::now() + updateInterval;
            const auto totals =
                searchFolders(where, **searcher, context,
                              [&](std::span<FileMatches> found, const SearchTotals &soFar) {
                                  const bool isFirst =
                                      update.totals.matches == 0 && soFar.matches > 0;
                                  update.totals = soFar;
                                  for (FileMatches &file : found)
                                      update.files.push_back({std::move(file.source), file.count,
                                                              file.error, file.facts.isInDoubt()});
                                  if (isRefresh || (!isFirst && Clock::now() < due))
                                      return;
                                  due = Clock::now() + updateInterval;
                                  const auto part = std::make_shared<Update>(
                                      Update{*searcher, std::exchange(update.files, {}), soFar});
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

void FolderResults::stop()
{
    if (m_state != State::Searching)
        return;
    m_job.abandon();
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
    if (isSameSearch && !isRefresh) {
        const std::size_t known = m_files.size();
        std::move(update.files.begin(), update.files.end(), std::back_inserter(m_files));
        numberRows(known);
    } else {
        if (isSameSearch)
            carryOverTicks(update.files);
        m_files = std::move(update.files);
        const std::string root = m_where.paths.empty() ? "" : m_where.paths.front();
        m_rootLength = root.size() + (root.ends_with('/') ? 0 : 1);
        numberRows(0);
        emit replaced(isSameSearch);
    }
    emit changed();
}

/// Where the matches may have moved, it cannot be told which were unticked, so all are.
void FolderResults::carryOverTicks(std::deque<File> &fresh) const
{
    std::unordered_map<std::string_view, const File *> touched;
    for (const File &file : m_files) {
        if (file.isFolded || file.choice.among(file.count) < file.count)
            touched[file.source.path] = &file;
    }
    for (File &file : fresh) {
        const auto found = touched.find(file.source.path);
        if (found == touched.end())
            continue;
        const File &old = *found->second;
        file.isFolded = old.isFolded;
        if (old.count == file.count)
            file.choice = old.choice;
        else
            file.choice.setAll(old.choice.among(old.count) == old.count);
    }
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

void FolderResults::toggle(Place place)
{
    const bool ticks = tickOf(place) != Qt::Checked;
    if (Choice &choice = m_files[place.file].choice; place.match < 0)
        choice.setAll(ticks);
    else
        choice.set(place.match, ticks);
    emit ticksChanged();
    emit changed();
}

void FolderResults::tickAll(bool ticked)
{
    for (File &file : m_files)
        file.choice.setAll(ticked);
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
