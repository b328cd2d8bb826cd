#include "findinfiles/folderpanel.h"

#include "findbar/algorithmmenu.h"
#include "findbar/optionchips.h"
#include "findbar/patternfield.h"
#include "findinfiles/folderlist.h"
#include "findinfiles/folderreplacer.h"
#include "findinfiles/listmessage.h"
#include "look/icons.h"
#include "look/widgets.h"
#include "text/utf8.h"

#include <QFileDialog>
#include <QGridLayout>
#include <QKeyEvent>
#include <QLineEdit>
#include <QRegularExpression>
#include <QSpinBox>

namespace bodkin {
namespace {

using Flag = FindModel::Flag;
using State = FolderResults::State;
using Tone = MessageBar::Tone;

QHBoxLayout *rowOf(std::initializer_list<QWidget *> widgets, QWidget *parent = nullptr)
{
    auto *row = new QHBoxLayout(parent);
    row->setContentsMargins({});
    row->setSpacing(2);
    for (QWidget *widget : widgets)
        row->addWidget(widget);
    return row;
}

} // namespace

FolderPanel::FolderPanel(FindModel &model, FolderHost &host, FolderReplacer &replacer,
                         QWidget *parent)
    : QWidget(parent), m_model(model), m_host(host), m_replacer(replacer),
      m_hits(new HitCache(m_results, this)),
      m_pattern(new PatternField(model.patternHistory(), this)),
      m_replacement(new PatternField(model.replacementHistory(), this)),
      m_replaceTools(new QWidget(this)), m_chips(new OptionChips(model, this)),
      m_folderField(new QLineEdit(this)), m_globs(new QLineEdit(this)),
      m_context(new QSpinBox(this)), m_summary(new MessageBar(this)),
      m_skipped(new MessageBar(this)), m_otherEncodings(new MessageBar(this)),
      m_list(new FolderList(m_results, *m_hits, this))
{
    createActions();
    createLayout();
    connectFields();
    for (QWidget *child : findChildren<QWidget *>())
        child->installEventFilter(this);

    m_refreshTimer.setSingleShot(true);
    m_refreshTimer.setInterval(400);
    connect(&m_refreshTimer, &QTimer::timeout, this, &FolderPanel::refresh);
    connect(&host, &FolderHost::documentChanged, this, [this](const Path &path) {
        std::error_code error;
        const Path within = isVisible() ? std::filesystem::relative(path, m_folder, error) : Path();
        if (!within.empty() && *within.begin() != "..")
            m_refreshTimer.start();
    });
    connect(&replacer, &FolderReplacer::finished, this, &FolderPanel::refresh);
    connect(&model, &FindModel::changed, this, &FolderPanel::follow);
    connect(&m_results, &FolderResults::changed, this, &FolderPanel::showState);
    connect(m_list, &FolderList::chosen, this,
            [this](const Path &path, Range range, bool takesFocus) {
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

QAction *FolderPanel::addCommand(const QString &text, std::optional<Symbol> symbol,
                                 const QList<QKeySequence> &keys)
{
    QAction *action = makeAction(text, keys, this);
    action->setShortcutContext(Qt::WidgetShortcut); // eventFilter() stands in for that.
    if (symbol)
        action->setIcon(icon(*symbol));
    if (!keys.isEmpty())
        m_withKeys.push_back(action);
    return action;
}

void FolderPanel::createActions()
{
    m_flags = {
        {Flag::MatchCase, addCommand(tr("Match Case"), Symbol::MatchCase, {Qt::ALT | Qt::Key_C})},
        {Flag::WholeWord, addCommand(tr("Whole Word"), Symbol::WholeWord, {Qt::ALT | Qt::Key_W})},
        {Flag::PreserveCase,
         addCommand(tr("Preserve Case"), Symbol::PreserveCase, {Qt::ALT | Qt::Key_P})},
        {Flag::IgnoreAccents, addCommand(tr("Ignore &Accents"))},
        {Flag::IgnoreSpace, addCommand(tr("Ignore White &Space"))},
        {Flag::IgnoreTypography, addCommand(tr("Ignore &Typography"))},
    };
    for (const auto &[flag, action] : m_flags) {
        action->setCheckable(true);
        connect(action, &QAction::triggered, this,
                [this, which = flag](bool checked) { m_model.set(which, checked); });
    }
    m_regex = addCommand(tr("Regular Expression"), Symbol::Regex, {Qt::ALT | Qt::Key_R});
    m_regex->setCheckable(true);
    connect(m_regex, &QAction::triggered, &m_model, &FindModel::setRegex);
    m_toggleReplace = addCommand(tr("Show or Hide Replace"), Symbol::Right);
    connect(m_toggleReplace, &QAction::triggered, this, [this] { setReplacing(!m_isReplacing); });
    m_replace =
        addCommand(tr("Replace…"), {},
                   {Qt::CTRL | Qt::ALT | Qt::Key_Return, Qt::CTRL | Qt::ALT | Qt::Key_Enter});
    connect(m_replace, &QAction::triggered, this, &FolderPanel::replace);
    m_withIgnored = addCommand(tr("&Ignored Files"));
    m_withHidden = addCommand(tr("&Hidden Files"));
    m_withBinary = addCommand(tr("&Binary Files"));
    m_withoutUndo = addCommand(tr("Keep &No Undo Record"));
    for (QAction *action : {m_withIgnored, m_withHidden, m_withBinary, m_withoutUndo}) {
        action->setCheckable(true);
        connect(action, &QAction::triggered, this, &FolderPanel::follow);
    }
}

QMenu *FolderPanel::createOptionsMenu()
{
    auto *menu = new QMenu(this);
    menu->setToolTipsVisible(true);
    for (QAction *action :
         {m_flags[Flag::IgnoreAccents], m_flags[Flag::IgnoreSpace], m_flags[Flag::IgnoreTypography],
          m_withIgnored, m_withHidden, m_withBinary, m_withoutUndo}) {
        if (action == m_withIgnored || action == m_withoutUndo)
            menu->addSeparator();
        menu->addAction(action);
        m_chips->add(action);
    }
    menu->addSeparator();
    menu->addAction(tr("Tic&k All"), this, [this] { m_results.tickAll(true); });
    menu->addAction(tr("&Untick All"), this, [this] { m_results.tickAll(false); });
    menu->addMenu(new AlgorithmMenu(m_model, this))->setText(tr("A&lgorithm"));
    return menu;
}

void FolderPanel::createLayout()
{
    QToolButton *more = menuButton(createOptionsMenu(), this);
    more->setIcon(icon(Symbol::More));
    more->setAccessibleName(tr("More Options"));
    more->setToolTip(more->accessibleName());
    QAction *choose = addCommand(tr("Choose…"));
    connect(choose, &QAction::triggered, this, &FolderPanel::chooseFolder);
    QToolButton *chooseButton = buttonFor(choose, this);
    QToolButton *replaceButton = buttonFor(m_replace, this);
    for (QToolButton *button : {chooseButton, replaceButton})
        button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    rowOf({buttonFor(m_flags[Flag::PreserveCase], this), replaceButton}, m_replaceTools);

    auto *grid = new QGridLayout;
    grid->setContentsMargins(4, 2, 4, 2);
    grid->setSpacing(4);
    grid->addWidget(buttonFor(m_toggleReplace, this), 0, 0, Qt::AlignTop);
    grid->addWidget(m_pattern, 0, 1);
    grid->addLayout(
        rowOf({buttonFor(m_flags[Flag::MatchCase], this), buttonFor(m_flags[Flag::WholeWord], this),
               buttonFor(m_regex, this), more}),
        0, 2, Qt::AlignTop);
    grid->addWidget(m_replacement, 1, 1);
    grid->addWidget(m_replaceTools, 1, 2, Qt::AlignTop);
    grid->addWidget(m_folderField, 2, 1);
    grid->addWidget(chooseButton, 2, 2);
    grid->addWidget(m_globs, 3, 1);
    grid->addWidget(m_context, 3, 2);
    grid->addWidget(m_chips, 4, 1, 1, 2);
    grid->setColumnStretch(1, 1);
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(grid);
    layout->addWidget(m_summary);
    layout->addWidget(m_skipped);
    layout->addWidget(m_otherEncodings);
    layout->addWidget(m_list, 1);
    // Its Cancel button comes and goes with each key, and must not move the list.
    m_summary->setMinimumHeight(chooseButton->sizeHint().height() + 6);

    setFocusProxy(m_pattern);
    QWidget *last = m_pattern;
    for (QWidget *next :
         std::initializer_list<QWidget *>{m_replacement, m_folderField, m_globs, m_list})
        setTabOrder(std::exchange(last, next), next);
}

void FolderPanel::connectFields()
{
    const auto name = [](auto *field, const char *object, const QString &text) {
        field->setObjectName(object);
        field->setAccessibleName(text);
        field->setPlaceholderText(text);
    };
    name(m_pattern, "folderPattern", tr("Find in files"));
    name(m_replacement, "folderReplacement", tr("Replace with"));
    name(m_folderField, "folder", tr("Folder"));
    name(m_globs, "globs", tr("Files, such as *.c, !tests"));
    m_context->setAccessibleName(tr("Lines of context"));
    m_context->setToolTip(m_context->accessibleName());
    m_context->setRange(0, 9);
    m_context->setSpecialValueText(tr("No context"));
    m_context->setPrefix(tr("Context: "));

    connect(m_pattern, &PatternField::textChanged, this,
            [this] { m_model.setPattern(m_pattern->value()); });
    connect(m_replacement, &PatternField::textChanged, this,
            [this] { m_model.setReplacementText(m_replacement->value()); });
    connect(m_pattern, &PatternField::entered, this, [this] {
        m_model.remember(false);
        refresh();
    });
    connect(m_replacement, &PatternField::entered, this, &FolderPanel::replace);
    for (PatternField *field : {m_pattern, m_replacement}) {
        connect(field, &PatternField::undoRequested, field,
                [field](bool isRedo) { isRedo ? field->redo() : field->undo(); });
        connect(field, &PatternField::overflowed, this, [this] {
            m_summary->showMessage(tr("That text is longer than the limit of %1 MiB.")
                                       .arg(Searcher::maxPatternSize / MiB),
                                   Tone::Error);
        });
    }
    // Not at each key, since every path starts with a folder far larger than the one that is meant.
    connect(m_folderField, &QLineEdit::editingFinished, this, [this] {
        QString text = m_folderField->text();
        if (text == u"~" || text.startsWith(u"~/"))
            text.replace(0, 1, QDir::homePath());
        if (m_folderField->isModified())
            setFolder(toPath(text));
    });
    connect(m_globs, &QLineEdit::textChanged, this, &FolderPanel::follow);
    connect(m_context, &QSpinBox::valueChanged, this, &FolderPanel::showState);
}

/// The find bar has the same keys all over the window. Here they mean this panel's commands.
bool FolderPanel::eventFilter(QObject * /*watched*/, QEvent *event)
{
    if (event->type() != QEvent::ShortcutOverride && event->type() != QEvent::KeyPress)
        return false;
    const auto *press = static_cast<QKeyEvent *>(event);
    const QKeySequence key(QKeyCombination(press->modifiers() & ~Qt::KeypadModifier,
                                           static_cast<Qt::Key>(press->key())));
    const auto action = std::ranges::find_if(
        m_withKeys, [&](const QAction *one) { return one->shortcuts().contains(key); });
    if (action == m_withKeys.end())
        return false;
    if (event->type() == QEvent::KeyPress && (*action)->isEnabled())
        (*action)->trigger();
    event->accept();
    return true;
}

void FolderPanel::chooseFolder()
{
    auto *dialog = new QFileDialog(this, tr("Find in Folder"), displayName(m_folder));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(QFileDialog::Directory);
    dialog->setOption(QFileDialog::ShowDirsOnly);
    connect(dialog, &QFileDialog::fileSelected, this,
            [this](const QString &name) { setFolder(toPath(name)); });
    dialog->open();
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
    m_list->step(forwards);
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

FileFilter FolderPanel::filter() const
{
    FileFilter filter{.withHidden = m_withHidden->isChecked(),
                      .withIgnored = m_withIgnored->isChecked(),
                      .withBinary = m_withBinary->isChecked()};
    // Commas and spaces part them, unless in braces or after a backslash.
    static const QRegularExpression glob(R"((?:\\.|(\{(?:[^{}]|(?1))*+\})|[^\s,])++)");
    for (const QRegularExpressionMatch &match : glob.globalMatch(m_globs->text()))
        filter.globs.push_back(utf8::fromQString(match.captured()));
    return filter;
}

std::vector<Source> FolderPanel::openDocuments() const
{
    std::vector<Source> sources;
    for (const FolderHost::Document &document : m_host.documents()) {
        if (!document.isLoading && !document.surface->isReadOnly())
            sources.push_back({document.path, document.surface->text()});
    }
    return sources;
}

void FolderPanel::follow()
{
    m_pattern->setValue(m_model.pattern());
    m_replacement->setValue(m_model.replacementText());
    const auto spansOfReplacement = [pattern = m_model.pattern()](std::string_view text) {
        return spansOfTemplate(text, utf8::fromQString(pattern));
    };
    m_pattern->setSyntax(m_model.isRegex() ? spansOfRegex : PatternField::Syntax());
    m_replacement->setSyntax(m_model.isRegex() ? spansOfReplacement : PatternField::Syntax());
    m_regex->setChecked(m_model.isRegex());
    for (const auto &[flag, action] : m_flags) {
        const QString reason = m_model.whyNot(flag);
        action->setChecked(reason.isEmpty() ? m_model.isSet(flag) : flag == Flag::MatchCase);
        action->setEnabled(reason.isEmpty());
        describeInToolTip(action, reason);
    }
    m_chips->refresh();

    m_isReplaceDue = false;
    const std::tuple wanted(m_model.query(), m_folder, filter());
    if (isVisible() && wanted != m_searched) {
        m_searched = wanted;
        m_refreshTimer.stop();
        if (isFolder(m_folder))
            m_results.search(m_model.query(), {{m_folder}, filter(), openDocuments()});
        else
            m_results.fail(
                Error::failed(tr("There is no folder “%1”.").arg(displayName(m_folder))));
    }
    showState();
}

void FolderPanel::refresh()
{
    m_refreshTimer.stop();
    if (m_results.state() == State::Idle) {
        m_searched.reset();
        follow();
    } else if (isVisible()) {
        m_results.refresh(openDocuments());
    }
}

/// Only a search that is complete can be replaced.
void FolderPanel::replace()
{
    using Record = ReplaceOptions::Record;
    const Record record = m_withoutUndo->isChecked() ? Record::Discard : Record::Keep;
    if (record == Record::Keep)
        m_model.remember(true);
    if (m_refreshTimer.isActive() || m_results.state() == State::Stopped)
        refresh();
    m_isReplaceDue = m_results.state() == State::Searching;
    if (const Status allowed = checkReplaceable(m_folder); !allowed)
        m_summary->showMessage(allowed.error().message, Tone::Error);
    else if (m_results.state() == State::Complete && m_replace->isEnabled())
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
    const auto &error = m_results.error();
    m_pattern->markFault(error && error->kind == Error::Kind::BadPattern ? error->position : -1);
    m_replacement->markFault(m_badReplacement ? m_badReplacement->position : -1);

    const State state = m_results.state();
    m_replace->setText(m_model.replacementText().isEmpty() ? tr("Delete…") : tr("Replace…"));
    m_replace->setIconText(m_replace->text());
    m_replace->setEnabled(previews && state != State::Idle &&
                          (state != State::Complete || m_results.ticked().first > 0));
    showSummary();
    showOtherEncodings();
    if (state != State::Searching && std::exchange(m_isReplaceDue, false) &&
        state == State::Complete)
        replace();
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
        m_summary->showMessage(text, totals.failed > 0 ? Tone::Error : Tone::Plain);
    }

    const Skipped skipped = totals.skipped;
    std::vector<MessageBar::Button> buttons;
    if (skipped.ignored + skipped.hidden + skipped.binary > 0)
        buttons.push_back({tr("Include"), [this] {
                               for (QAction *action : {m_withIgnored, m_withHidden, m_withBinary})
                                   action->setChecked(true);
                               follow();
                           }});
    if (state != State::Searching || !skipped.description().isEmpty())
        m_skipped->showMessage(skipped.description(), Tone::Plain, buttons);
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
