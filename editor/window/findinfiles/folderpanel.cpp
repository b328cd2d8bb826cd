#include "findinfiles/folderpanel.h"

#include "findbar/optionchips.h"
#include "findbar/patternfield.h"
#include "findbar/searchfields.h"
#include "findinfiles/folderlist.h"
#include "findinfiles/folderreplacer.h"
#include "findinfiles/globtext.h"
#include "findinfiles/listmessage.h"
#include "findinfiles/narrowingform.h"
#include "look/icons.h"
#include "look/widgets.h"
#include "scan/matchloop.h"
#include "text/utf8.h"

#include <QLineEdit>
#include <QSpinBox>

namespace bodkin {
namespace {

using State = FolderResults::State;
using Tone = MessageBar::Tone;

/// How many matches come before the selection, and whether it is one.
Result<std::pair<Offset, bool>> locate(const Searcher &searcher, Subject subject,
                                       const TextState &state, const Cancellation &cancellation)
{
    subject.setLines(state.lines);
    const Range selection = state.cursors->primary().range();
    std::pair<Offset, bool> place;
    Scanner scanner(searcher, subject, cancellation);
    const auto outcome =
        forEachMatchInOrder(scanner, subject.shifts(), 0, [&](std::span<const Match> match) {
            place.second = selection == match.front();
            place.first += match.front().begin < selection.begin ? 1 : 0;
            return match.front().begin < selection.begin;
        });
    return outcome ? Result(place) : outcome.error();
}

} // namespace

FolderPanel::FolderPanel(FindModel &model, FolderHost &host, FolderReplacer &replacer,
                         QWidget *parent)
    : QWidget(parent), m_model(model), m_host(host), m_replacer(replacer),
      m_hits(new HitCache(m_results, this)), m_fields(new SearchFields(model, this)),
      m_pattern(m_fields->pattern()), m_replacement(m_fields->replacement()),
      m_replaceTools(new QWidget(this)), m_chips(new OptionChips(model, this)),
      m_folderField(new QLineEdit(this)), m_globs(new QLineEdit(this)),
      m_context(new QSpinBox(this)), m_narrowing(new NarrowingForm(model, host, m_results, this)),
      m_summary(new MessageBar(this)), m_skipped(new MessageBar(this)),
      m_otherEncodings(new MessageBar(this)), m_list(new FolderList(m_results, *m_hits, this))
{
    createActions();
    createLayout();
    connectFields();
    for (QWidget *child : findChildren<QWidget *>())
        child->installEventFilter(this);

    m_catchUpTimer.setSingleShot(true);
    m_catchUpTimer.setInterval(100); // not between the keys of a word
    connect(&m_catchUpTimer, &QTimer::timeout, this, &FolderPanel::catchUp);
    connect(&host, &FolderHost::documentEdited, this,
            [this](const Path &path, const ChangeSet &changes, const Rope &before) {
                if (const auto own = pathInFolder(path)) {
                    m_results.followEdit(*own, changes, before);
                    m_shown = own == m_shownPath ? std::nullopt : m_shown;
                    m_catchUpTimer.start();
                }
            });
    connect(&host, &FolderHost::documentChanged, this, [this](const Path &path) {
        if (const auto own = pathInFolder(path)) {
            m_results.spoil(*own);
            m_catchUpTimer.start();
        }
    });
    connect(&replacer, &FolderReplacer::finished, this, &FolderPanel::refresh);
    connect(&model, &FindModel::changed, this, &FolderPanel::follow);
    connect(&m_results, &FolderResults::changed, this, &FolderPanel::showState);
    connect(m_list, &FolderList::chosen, this,
            [this](const Path &path, Range range, bool takesFocus) {
                m_shownPath = path;
                m_shown = range;
                m_host.show(path, range, takesFocus);
                if (!takesFocus)
                    m_list->setFocus();
            });
    setReplacing(false);
}

/// The children refer to the results, and a field that loses the focus must not call back.
FolderPanel::~FolderPanel()
{
    for (const QObject *child : children())
        disconnect(child, nullptr, this, nullptr);
    delete m_list;
    delete m_hits;
}

void FolderPanel::setFolder(const Path &folder)
{
    std::error_code error;
    const Path real = std::filesystem::canonical(folder, error);
    m_folder = error ? folder : real;
    m_folderField->setText(displayName(m_folder));
    follow();
}

void FolderPanel::setReplacing(bool replacing)
{
    m_isReplacing = replacing;
    m_replacement->setVisible(replacing);
    m_replaceTools->setVisible(replacing);
    m_toggleReplace->setIcon(icon(replacing ? Symbol::Down : Symbol::Right));
    m_list->setReplacing(replacing);
    showState();
}

void FolderPanel::begin()
{
    m_pattern->setFocus(Qt::ShortcutFocusReason);
    m_pattern->selectAll();
}

void FolderPanel::step(bool forwards)
{
    m_model.remember(false);
    m_steps.push_back(forwards);
    catchUp();
    takeSteps();
}

/// They wait for an edited file to be searched again, but not for the rest of the folder.
void FolderPanel::takeSteps()
{
    while (!m_steps.empty() && !m_locating.isRunning() &&
           (m_shown || m_shownPath.empty() || m_results.state() != State::Searching)) {
        const bool forwards = m_steps.front();
        m_steps.pop_front();
        const auto documents = m_host.documents();
        const auto current = std::ranges::find_if(documents, &FolderHost::Document::isCurrent);
        if (!m_list->isAtChosen() || !m_results.searcher() || current == documents.end() ||
            current->isLoading || pathInFolder(current->path) != m_shownPath ||
            current->surface->selection() == m_shown) {
            m_list->step(forwards);
            continue;
        }
        m_locating.start(
            [searcher = m_results.searcher(), subject = current->surface->subject(),
             state = current->surface->state()](Progress &progress) {
                return locate(*searcher, subject, state, progress);
            },
            [this, forwards](const Result<std::pair<Offset, bool>> &place) {
                if (place)
                    m_list->stepFrom(m_shownPath, place->first, place->second, forwards);
                takeSteps();
            });
        m_locating.finishWithin(std::chrono::milliseconds(3));
    }
}

std::optional<std::string> FolderPanel::pathInFolder(const Path &path) const
{
    std::error_code error;
    const Path within = weakly_canonical(path, error).lexically_relative(m_folder);
    if (within.empty() || *within.begin() == "..")
        return std::nullopt;
    return m_folder / within;
}

void FolderPanel::catchUp()
{
    m_catchUpTimer.stop();
    m_results.catchUp(openDocuments());
}

bool FolderPanel::cancel()
{
    const bool wasSearching = m_results.state() == State::Searching;
    m_results.stop();
    return wasSearching;
}

void FolderPanel::showEvent(QShowEvent *event)
{
    if (event->spontaneous())
        return;
    const auto before = m_searched;
    follow();
    if (m_searched == before)
        refresh();
}

void FolderPanel::hideEvent(QHideEvent *event)
{
    if (!event->spontaneous())
        cancel();
}

void FolderPanel::showNarrowing()
{
    m_narrowing->toggle()->setChecked(true);
}

Query FolderPanel::query() const
{
    return m_narrowing->query();
}

Replacement FolderPanel::replacement() const
{
    return m_model.replacement();
}

FileFilter FolderPanel::filter() const
{
    return {.globs = globsIn(m_globs->text()),
            .withHidden = m_withHidden->isChecked(),
            .withIgnored = m_withIgnored->isChecked(),
            .withBinary = m_withBinary->isChecked()};
}

std::vector<Source> FolderPanel::openDocuments() const
{
    std::vector<Source> sources;
    for (const FolderHost::Document &document : m_host.documents()) {
        if (!document.isLoading && !document.surface->isReadOnly())
            sources.push_back({.path = document.path,
                               .text = document.surface->text(),
                               .lines = document.surface->state().lines,
                               .regions = document.surface->regions()});
    }
    return sources;
}

void FolderPanel::follow()
{
    m_chips->refresh();
    m_due = nullptr;
    m_settling.cancel();
    const std::tuple wanted(m_narrowing->query(), m_folder, filter(), m_narrowing->scope());
    if (isVisible() && wanted != m_searched) {
        m_searched = wanted;
        m_steps.clear();
        m_locating.abandon();
        m_shownPath.clear();
        if (isFolder(m_folder))
            m_results.search(m_narrowing->query(), {.paths = {m_folder},
                                                    .filter = filter(),
                                                    .openDocuments = openDocuments(),
                                                    .scope = m_narrowing->scope()});
        else
            m_results.fail(
                Error::failed(tr("There is no folder “%1”.").arg(displayName(m_folder))));
    }
    showState();
}

void FolderPanel::refresh()
{
    if (m_results.state() == State::Idle) {
        m_searched.reset();
        follow();
    } else if (isVisible()) {
        m_results.refresh(openDocuments());
    }
}

void FolderPanel::replace()
{
    if (!m_isReplacing) {
        setReplacing(true);
        m_replacement->setFocus(Qt::ShortcutFocusReason);
        return;
    }
    whenComplete([this] { replaceNow(); });
}

void FolderPanel::whenComplete(std::function<void()> then)
{
    std::vector<QPointer<SearchSurface>> surfaces;
    std::ranges::transform(m_host.documents(), std::back_inserter(surfaces),
                           &FolderHost::Document::surface);
    m_settling.await(surfaces, [this, due = std::move(then)] {
        if (m_results.state() == State::Stopped)
            refresh();
        catchUp();
        m_due = due;
        showState();
    });
}

Offset FolderPanel::context() const
{
    return m_context->value();
}

void FolderPanel::replaceNow()
{
    using Record = ReplaceOptions::Record;
    const Record record = m_withoutUndo->isChecked() ? Record::Discard : Record::Keep;
    if (record == Record::Keep)
        m_model.remember(true);

    if (const Status allowed = checkReplaceable(m_folder); !allowed)
        m_summary->showMessage(allowed.error().message, Tone::Error);
    else if (m_replace->isEnabled())
        m_replacer.replace(m_results, m_model.replacement(), record);
}

void FolderPanel::showState()
{
    m_badReplacement.reset();
    if (const SearcherPtr &searcher = m_results.searcher(); searcher && m_isReplacing) {
        if (const auto replacer = Replacer::compile(*searcher, m_model.replacement(), "\n");
            !replacer)
            m_badReplacement = replacer.error();
    }
    const bool previews = m_isReplacing && !m_badReplacement;
    m_hits->setLook(m_context->value(),
                    previews ? std::optional(m_model.replacement()) : std::nullopt);
    m_fields->markFaults(m_results.error(), m_badReplacement);

    const State state = m_results.state();
    m_replace->setText(m_model.replacementText().isEmpty() ? tr("Delete…") : tr("Replace…"));
    m_replace->setIconText(m_replace->text());
    m_replace->setEnabled(previews && state != State::Idle &&
                          (state != State::Complete || m_results.ticked().first > 0));
    showSummary();
    showOtherEncodings();
    if (state != State::Searching && m_results.isBehind() && !m_catchUpTimer.isActive()) {
        catchUp();
        return;
    }
    takeSteps();
    if (const auto due = state != State::Searching ? std::exchange(m_due, nullptr) : nullptr;
        due && state == State::Complete)
        due();
}

void FolderPanel::showSummary()
{
    const SearchTotals &totals = m_results.totals();
    const QString found = describeMatches(totals.matches, totals.filesWithMatches);
    const State state = m_results.state();
    if (const auto &error = m_results.error() ? m_results.error() : m_badReplacement) {
        m_summary->showMessage(error->message, Tone::Error);
    } else if (state == State::Searching) {
        m_summary->showMessage(tr("%1 of %2 searched…").arg(found, grouped(totals.searched)),
                               Tone::Plain, {{tr("Cancel"), [this] { cancel(); }}});
    } else if (state == State::Stopped) {
        m_summary->showMessage(tr("Stopped after %1.").arg(found), Tone::Warning,
                               {{tr("Search Again"), [this] { refresh(); }}});
    } else if (state == State::Idle) {
        m_summary->clear();
    } else {
        QString text = totals.matches > 0 ? found : tr("No matches");
        if (const Offset ticked = m_isReplacing ? m_results.ticked().first : totals.matches;
            ticked < totals.matches)
            text += tr(", %1 unticked").arg(grouped(totals.matches - ticked));
        if (totals.failed > 0)
            text += (totals.failed == 1 ? tr(", but %1 file could not be searched")
                                        : tr(", but %1 files could not be searched"))
                        .arg(grouped(totals.failed));
        std::vector<MessageBar::Button> edit;
        if (totals.matches > 0 && !m_isReplacing)
            edit.push_back({tr("Edit Results"), [this] { emit editRequested(); }});
        m_summary->showMessage(text, totals.failed > 0 ? Tone::Error : Tone::Plain, edit);
    }

    const Skipped skipped = totals.skipped;
    std::vector<MessageBar::Button> buttons;
    if (skipped.ignored + skipped.hidden + skipped.binary > 0)
        buttons.push_back({tr("Include"), [this] {
                               for (QAction *action : {m_withIgnored, m_withHidden, m_withBinary})
                                   action->setChecked(true);
                               follow();
                           }});
    QStringList leftOut{skipped.description()};
    for (const Source &document : openDocuments()) {
        if (document.lines && state != State::Idle && pathInFolder(document.path))
            leftOut << tr("The lines that the filter of %1 hides are left out.")
                           .arg(displayName(Path(document.path).filename()));
    }
    leftOut.removeAll(QString());
    if (state != State::Searching || !leftOut.isEmpty())
        m_skipped->showMessage(leftOut.join(u' '), Tone::Plain, buttons);
}

void FolderPanel::showOtherEncodings()
{
    const std::vector<OtherEncoding> &others = m_results.totals().otherEncodings;
    if (others.empty() || m_results.state() == State::Searching) {
        m_otherEncodings->clear();
        return;
    }
    QStringList lines{tr("With Encoding › Reopen In, there are matches in:")};
    for (const OtherEncoding &other : others)
        lines << tr("%1, as %2")
                     .arg(displayName(Path(other.path).lexically_relative(m_folder)),
                          other.encoding.name());
    showList(*m_otherEncodings, lines, Tone::Warning);
}

} // namespace bodkin
