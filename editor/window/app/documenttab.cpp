#include "app/documenttab.h"

#include "app/dialogs.h"
#include "files/filesaver.h"

#include <QFileDialog>
#include <QVBoxLayout>

namespace bodkin {
namespace {

using namespace std::chrono_literals;
using Activity = OpenFile::Activity;
using Overwrite = OpenFile::Overwrite;
using Tone = MessageBar::Tone;

void report(const DocumentTab::Done &done, bool happened)
{
    if (done)
        done(happened);
}

QString whyReadOnly(const FileFacts &facts)
{
    QStringList sentences{facts.describeCompression(), DocumentTab::tr("It is read-only."),
                          facts.damage, facts.isUnpacked ? facts.announcement() : QString()};
    sentences.removeAll(QString());
    return sentences.join(u' ');
}

} // namespace

DocumentTab::DocumentTab(const MatcherRegistry &registry, QString untitledName)
    : m_view(m_file.document()), m_surface(m_view, m_file), m_occurrences(m_view, registry),
      m_untitledName(std::move(untitledName))
{
    m_messages.makeDismissible();
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(&m_messages);
    layout->addWidget(&m_filterBar);
    layout->addWidget(&m_view, 1);
    layout->addWidget(&m_progress);
    setFocusProxy(&m_view);

    m_progressTimer.setInterval(200ms);
    connect(&m_progressTimer, &QTimer::timeout, this, &DocumentTab::showProgress);
    connect(&m_file, &OpenFile::stateChanged, this, &DocumentTab::followActivity);
    connect(&m_file, &OpenFile::loaded, this, &DocumentTab::followLoaded);
    connect(&m_file, &OpenFile::saved, this, &DocumentTab::followSaved);
    connect(&m_file, &OpenFile::warned, this,
            [this](const QString &text) { m_messages.showMessage(text, Tone::Warning); });
    connect(&m_file, &OpenFile::grew, &m_view, &TextView::followEnd);
    connect(&m_view.caret(), &Caret::refused, this, [this](const QString &reason) {
        const bool isCompressed = m_file.facts().isCompressed();
        m_messages.showMessage(isCompressed ? whyReadOnly(m_file.facts()) : reason, Tone::Warning);
    });
    connect(&m_file, &OpenFile::vanished, this, [this] {
        m_messages.showMessage(tr("The file has been deleted or moved. Save to keep this text."),
                               Tone::Warning);
    });
    connect(&m_file, &OpenFile::conflicted, this, [this] {
        m_messages.showMessage(
            tr("Another program has changed the file, and you have unsaved changes here."),
            Tone::Warning,
            {{tr("Reloa&d and Lose Mine"), [this] { m_file.reload(); }},
             {tr("&Keep Mine"), [] {}}});
    });
    connect(&m_view, &TextView::languageChanged, this, &DocumentTab::stateChanged);
    connect(&m_view.colourer(), &Colourer::failed, this, [this](const QString &reason) {
        m_messages.showMessage(tr("The text has no colours. %1").arg(reason), Tone::Warning);
    });
    connect(&m_indentation, &TabIndentation::changed, this, &DocumentTab::stateChanged);
    connect(&m_file.document(), &Document::stateChanged, this, &DocumentTab::stateChanged);
    connect(&m_view.caret(), &Caret::longWorkStarted, this, &DocumentTab::followActivity);
}

QString DocumentTab::name() const
{
    return m_file.path().empty() ? m_untitledName : displayName(m_file.path().filename());
}

QString DocumentTab::label() const
{
    return m_folders.empty() ? name() : name() + " — " + displayName(m_folders);
}

void DocumentTab::setFolders(const Path &folders)
{
    if (std::exchange(m_folders, folders) != folders)
        emit stateChanged();
}

QString DocumentTab::title() const
{
    const QString title = label().insert(name().size(), m_file.document().isModified() ? "*" : "");
    return m_isProtected ? tr("%1 (read-only)").arg(title) : title;
}

void DocumentTab::checkPermission()
{
    const bool isProtected =
        m_file.facts().isCompressed() || !FileSaver::checkPermission(m_file.path());
    if (std::exchange(m_isProtected, isProtected) != isProtected)
        emit stateChanged();
}

/// The user may have been away to change the permissions.
bool DocumentTab::event(QEvent *event)
{
    if (event->type() == QEvent::WindowActivate || event->type() == QEvent::Show)
        checkPermission();
    return QWidget::event(event);
}

Location DocumentTab::location() const
{
    if (m_destination)
        return {m_file.path(), m_destination->first, m_destination->second,
                m_file.chosenEncoding()};
    const Rope &text = m_file.document().text();
    const Offset cursor = m_view.caret().cursor();
    return {m_file.path(), text.lineAt(cursor) + 1, text.columnAt(cursor) + 1,
            m_file.chosenEncoding()};
}

bool DocumentTab::isPristine() const
{
    const Document &document = m_file.document();
    return m_file.path().empty() && m_file.activity() == Activity::None && !document.isModified() &&
           !document.canRedo() && document.text().isEmpty();
}

void DocumentTab::goTo(Offset line, Offset column)
{
    if (m_file.activity() == Activity::Loading)
        m_destination = {line, column};
    else
        m_view.jumpTo(Selection::at(m_file.document().text().offsetAt(line - 1, column - 1)));
}

void DocumentTab::followLoaded(const Status &status)
{
    if (const auto destination = std::exchange(m_destination, {}))
        goTo(destination->first, destination->second);
    if (std::exchange(m_hasLoaded, true) && status) // A log was truncated or rotated.
        m_view.followEnd();
    checkPermission();
    QString news = m_file.facts().announcement();
    if (m_file.facts().isCompressed())
        news = whyReadOnly(m_file.facts());
    else if (m_isProtected)
        news.prepend(tr("The file is read-only. Changes can be saved under another name.") + u' ');
    if (status)
        m_messages.showMessage(news.trimmed(), Tone::Warning);
    else
        m_messages.showMessage(tr("The file was not reloaded. %1").arg(status.error().message),
                               Tone::Error);
}

void DocumentTab::reload(const std::optional<Encoding> &encoding)
{
    if (!m_file.document().isModified()) {
        m_file.reload(encoding);
        return;
    }
    ask(this, tr("Read “%1” again and lose your unsaved changes?").arg(name()), {},
        QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Cancel,
        [this, encoding](QMessageBox::StandardButton answer) {
            if (answer == QMessageBox::Discard)
                m_file.reload(encoding);
        });
}

void DocumentTab::save(const Done &done)
{
    if (m_saver && m_file.path().empty()) {
        m_view.caret().finishWork();
        m_saver(done);
        return;
    }
    // The save that is running may yet change the path and the format.
    if (m_file.activity() == Activity::Saving) {
        m_afterSave.emplace_back(
            [this, done](bool saved) { saved ? save(done) : report(done, false); });
        return;
    }
    saveIn(m_file.facts().format.encoding, m_file.facts().format.hasMark, done);
}

void DocumentTab::saveAs(const Done &done)
{
    chooseAndWrite(m_file.facts().format, done);
}

void DocumentTab::saveIn(const Encoding &encoding, bool withMark, const Done &done)
{
    if (m_file.activity() == Activity::Saving) {
        m_afterSave.emplace_back([=, this](bool saved) {
            saved ? saveIn(encoding, withMark, done) : report(done, false);
        });
        return;
    }
    const Format format{encoding, withMark, m_file.facts().format.origin};
    if (m_file.path().empty())
        chooseAndWrite(format, done);
    else
        write(m_file.path(), format, Overwrite::UnlessChanged, done);
}

void DocumentTab::chooseAndWrite(const Format &format, const Done &done)
{
    auto *dialog = new QFileDialog(this, tr("Save As"), displayName(m_file.path()));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    connect(dialog, &QFileDialog::fileSelected, this,
            [this, format, done](const QString &name) { saveTo(toPath(name), format, done); });
    connect(dialog, &QFileDialog::rejected, this, [done] { report(done, false); });
    dialog->open();
}

void DocumentTab::saveTo(const Path &path, const Format &format, const Done &done)
{
    const DocumentTab *holder = m_holderOf ? m_holderOf(path) : nullptr;
    if (holder == nullptr || holder == this || !holder->file().document().isModified()) {
        write(path, format, Overwrite::UnlessChanged, done);
        return;
    }
    m_messages.showMessage(
        tr("Not saved. “%1” is open in another tab, with unsaved changes.").arg(holder->name()),
        Tone::Error);
    report(done, false);
}

void DocumentTab::write(const Path &path, const Format &format, Overwrite overwrite,
                        const Done &done)
{
    if (m_file.activity() == Activity::Saving) { // This one follows, with the text as it is then.
        m_afterSave.emplace_back([=, this](bool saved) {
            saved ? write(path, format, overwrite, done) : report(done, false);
        });
        return;
    }
    m_view.caret().finishWork();
    m_savingPath = path;
    m_savingFormat = format;
    m_afterSave.push_back(done);
    m_file.save(path, format, overwrite);
    m_file.finishWithin(8ms);
}

void DocumentTab::followSaved(const Status &status)
{
    const auto waiting = std::exchange(m_afterSave, {});
    const auto tellAll = [waiting](bool saved) {
        for (const Done &done : waiting)
            report(done, saved);
    };
    m_messages.clear();
    checkPermission();
    if (status) {
        m_file.document().setEditable({}); // It is a file like any other now.
        tellAll(true);
        return;
    }
    const Error &error = status.error();
    const Path path = m_savingPath;
    const Format format = m_savingFormat;
    if (error.kind == Error::Kind::ChangedOnDisk) {
        m_messages.showMessage(
            tr("Not saved. %1").arg(error.message), Tone::Error,
            {{tr("&Overwrite"), [=, this] { write(path, format, Overwrite::Always, {}); }},
             {tr("Save As…"), [this] { saveAs(); }},
             {tr("Reloa&d and Lose Mine"), [this] { m_file.reload(); }}});
    } else if (error.kind == Error::Kind::Unencodable) {
        if (const Rope &text = m_file.document().text(); error.position >= 0) {
            const Offset at = text.boundaryAtOrBefore(error.position);
            m_view.jumpTo({at, motion::next(text, at, motion::Unit::Grapheme)});
        }
        m_messages.showMessage(tr("Not saved. %1").arg(error.message), Tone::Error,
                               {{tr("Save as &UTF-8"), [=, this] {
                                     write(path, {{}, false, format.origin},
                                           Overwrite::UnlessChanged, {});
                                 }}});
    } else if (error.kind == Error::Kind::Cancelled) {
        m_messages.showMessage(tr("Saving was cancelled. The file is as it was."), Tone::Warning);
    } else {
        m_messages.showMessage(error.message, Tone::Error,
                               {{tr("Save As…"), [this] { saveAs(); }}});
    }
    tellAll(false);
}

void DocumentTab::confirmClosing(const Done &done)
{
    // Typing goes on during a save, so afterwards the question may stand again.
    const auto afterSave = [this, done](bool saved) { saved ? confirmClosing(done) : done(false); };
    if (m_file.activity() == Activity::Saving) {
        m_afterSave.emplace_back(afterSave);
    } else if (!m_file.document().isModified()) {
        done(true);
    } else {
        ask(this, tr("Save the changes to “%1”?").arg(name()), tr("They are lost if you don’t."),
            QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save,
            [this, done, afterSave](QMessageBox::StandardButton answer) {
                if (answer == QMessageBox::Save)
                    save(afterSave);
                else
                    done(answer == QMessageBox::Discard);
            });
    }
}

bool DocumentTab::cancel()
{
    const bool wasBusy = m_view.caret().cancel() || m_file.activity() != Activity::None;
    m_file.cancel();
    followActivity();
    return wasBusy;
}

void DocumentTab::followActivity()
{
    if (!m_view.caret().isBusyForLong() && m_file.activity() == Activity::None) {
        m_progressTimer.stop();
        m_progress.clear();
    } else if (!m_progressTimer.isActive()) {
        m_progressTimer.start();
    }
    emit stateChanged();
}

void DocumentTab::showProgress()
{
    const auto stop = [this] { cancel(); };
    if (m_view.caret().isBusyForLong())
        m_progress.showProgress(tr("Editing…"), m_view.caret().percent(), stop);
    else if (m_file.activity() != Activity::None)
        m_progress.showProgress(m_file.activity() == Activity::Loading ? tr("Loading…")
                                                                       : tr("Saving…"),
                                m_file.percent(), stop);
    else
        followActivity();
}

} // namespace bodkin
