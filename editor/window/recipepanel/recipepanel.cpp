#include "recipepanel/recipepanel.h"

#include "files/filesaver.h"
#include "findcontrol/findmodel.h"
#include "findcontrol/opendocuments.h"
#include "findinfiles/folderreplacer.h"
#include "findinfiles/globtext.h"
#include "look/theme.h"
#include "look/widgets.h"
#include "recipe/recipefile.h"
#include "recipepanel/steplist.h"

#include <QComboBox>
#include <QLineEdit>
#include <QPlainTextEdit>

namespace bodkin {
namespace {

using Tone = MessageBar::Tone;

RecipeInput inputFrom(const SearchSurface &surface, std::string path)
{
    RecipeInput input{Subject(surface.text()), surface.state(), std::move(path)};
    input.subject.setLines(input.state.lines);
    input.subject.setRegions(surface.matchesOf({}).subject.regions());
    return input;
}

QString recipeFiles()
{
    return RecipePanel::tr("Recipes (*.json);;All files (*)");
}

QString describeReplacements(Offset count)
{
    return (count == 1 ? RecipePanel::tr("%1 replacement") : RecipePanel::tr("%1 replacements"))
        .arg(grouped(count));
}

} // namespace

Path RecipePanel::usualFolder() const
{
    const auto documents = m_host.files.documents();
    const auto current = std::ranges::find_if(documents, &FolderHost::Document::isCurrent);
    std::error_code error;
    return current != documents.end() ? resolved(current->path).parent_path()
                                      : std::filesystem::current_path(error);
}

void RecipePanel::setFolder(const Path &folder)
{
    m_folder->setText(displayName(folder));
    spoil();
}

void RecipePanel::choose(const QString &title, const QString &filter, QFileDialog::FileMode mode,
                         void (RecipePanel::*then)(const Path &))
{
    auto *dialog = new QFileDialog(this, title, displayName(usualFolder()), filter);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(mode);
    if (mode == QFileDialog::AnyFile) {
        dialog->setAcceptMode(QFileDialog::AcceptSave);
        dialog->setDefaultSuffix("json");
        dialog->selectFile(displayName(m_file));
    }
    connect(dialog, &QFileDialog::fileSelected, this,
            [this, then](const QString &name) { (this->*then)(toPath(name)); });
    dialog->open();
}

std::optional<Recipe::Step> RecipePanel::searchAsStep()
{
    auto step = m_host.visibleSearch();
    if (step && step->query.matcher && !step->query.pattern.empty()) {
        m_notes->clear();
        return step;
    }
    m_notes->showMessage(tr("Type a search and its replacement first, and then add them."));
    return std::nullopt;
}

void RecipePanel::addSearch()
{
    if (const auto step = searchAsStep())
        m_steps->add(*step);
}

void RecipePanel::showInFindBar()
{
    const Recipe::Step *step = m_steps->current();
    if (step == nullptr || step->pairs)
        return;
    StoredSearch search = m_host.search.search();
    search.matcher = step->query.matcher->id();
    search.parameters = step->query.parameters;
    search.pattern = utf8::toQString(step->query.pattern);
    search.replacement = utf8::toQString(step->replacement.text);
    search.options.clear();
    for (const OptionInfo &info : searchOptions()) {
        if (StepList::isOn(info, *step) || info.isUsual)
            search.options.insert(info.option);
    }
    m_host.showSearch();
    m_host.search.setSearch(search);
}

void RecipePanel::tellOf(const Path &file, const Error &error)
{
    m_notes->showMessage(FileError{file.filename(), error}.message(), Tone::Error);
}

void RecipePanel::choosePairs()
{
    choose(tr("Replace by Pairs"), tr("Tables (*.csv *.tsv *.txt);;All files (*)"),
           QFileDialog::ExistingFile, &RecipePanel::addPairs);
}

void RecipePanel::chooseRecipe()
{
    confirmDiscarding(tr("Open another recipe?"), [this] {
        choose(tr("Open Recipe"), recipeFiles(), QFileDialog::ExistingFile,
               &RecipePanel::openRecipe);
    });
}

void RecipePanel::chooseWhereToSave()
{
    choose(tr("Save Recipe"), recipeFiles(), QFileDialog::AnyFile, &RecipePanel::saveRecipe);
}

void RecipePanel::addPairs(const Path &file)
{
    const MatcherPtr matcher = m_host.search.registry().preferred(Matcher::Kind::TermList);
    if (!matcher) {
        tellOf(file, Error::failed(tr("No matcher for lists of terms is installed.")));
        return;
    }
    m_filing.start(
        [file, matcher](Progress &) -> Result<Recipe::Step> {
            auto pairs = Pairs::read(file);
            if (!pairs)
                return pairs.error();
            Recipe::Step step{{.matcher = matcher, .pattern = pairs->pattern()},
                              pairs->replacement()};
            step.pairs = std::make_shared<Pairs>(std::move(*pairs));
            return step;
        },
        [this, file](const Result<Recipe::Step> &step) {
            if (!step) {
                tellOf(file, step.error());
                return;
            }
            m_notes->showMessage(step->pairs->notes.join(u' '));
            m_steps->add(*step);
        });
}

void RecipePanel::openRecipe(const Path &file)
{
    m_filing.start([file, registry = m_host.search.registry()](
                       Progress &) { return readRecipe(file, registry); },
                   [this, file](const Result<Recipe> &recipe) {
                       if (!recipe) {
                           tellOf(file, recipe.error());
                           return;
                       }
                       m_notes->showMessage(recipe->warnings.join(u' '), Tone::Warning);
                       m_steps->setRecipe(*recipe);
                       m_file = file;
                       m_savedEdits = m_edits;
                   });
}

void RecipePanel::saveRecipe(const Path &file)
{
    m_filing.start(
        [file, recipe = m_steps->recipe()](Progress &progress) -> Result<FileStamp> {
            const auto passes = recipe.compile();
            const auto json = passes ? recipeAsJson(recipe) : passes.error();
            return json ? saveText(file, Rope(json->toStdString()), {}, {}, progress)
                        : json.error();
        },
        [this, file, edits = m_edits](const Result<FileStamp> &saved) {
            if (!saved) {
                tellOf(file, saved.error());
                return;
            }
            m_notes->showMessage(tr("Saved %1.").arg(displayName(file.filename())));
            m_file = file;
            m_savedEdits = edits;
        });
}

void RecipePanel::confirmDiscarding(const QString &question, const std::function<void()> &then)
{
    // Pairs have a file of their own.
    if (m_savedEdits == m_edits ||
        std::ranges::all_of(m_steps->recipe().steps,
                            [](const Recipe::Step &step) { return step.pairs != nullptr; })) {
        then();
        return;
    }
    parentWidget()->show();
    m_host.files.confirm(question, tr("The steps of the recipe have not been saved."),
                         tr("&Discard Them"), FolderHost::Default::Cancel, then);
}

void RecipePanel::followCurrent()
{
    const QPointer<SearchSurface> surface = m_host.documents.current().surface;
    if (surface == m_surface)
        return;
    if (m_surface)
        disconnect(m_surface, nullptr, this, nullptr);
    m_surface = surface;
    const auto ifFor = [this](Target target) {
        return [this, target] {
            if (m_target->currentIndex() == target)
                spoil();
        };
    };
    connect(surface, &SearchSurface::textChanged, this, &RecipePanel::spoil);
    connect(surface, &SearchSurface::filterChanged, this, &RecipePanel::spoil);
    connect(surface, &SearchSurface::selectionChanged, this, ifFor(Selection));
    connect(surface, &SearchSurface::scopeChanged, this, ifFor(Selection));
    if (m_target->currentIndex() != Folder)
        spoil();
}

void RecipePanel::dropWork(const QString &why)
{
    m_previewing.abandon();
    if (std::exchange(m_isRunning, false))
        m_notes->showMessage(tr("%1 Nothing was replaced.").arg(why), Tone::Warning);
}

bool RecipePanel::cancel()
{
    if (!m_isRunning)
        return false;
    dropWork(tr("The run was cancelled."));
    showPreview(Error::cancelled());
    return true;
}

void RecipePanel::spoil()
{
    dropWork(tr("The run has stopped, since the document or the recipe changed."));
    if (isVisible())
        m_timer.start();
}

void RecipePanel::changeEvent(QEvent *event)
{
    if (event->type() == QEvent::PaletteChange)
        spoil();
    QWidget::changeEvent(event);
}

void RecipePanel::showEvent(QShowEvent * /*event*/)
{
    spoil();
}

void RecipePanel::hideEvent(QHideEvent * /*event*/)
{
    m_timer.stop();
    m_settling.cancel();
    dropWork(tr("The run has stopped, since its panel was closed."));
}

void RecipePanel::run()
{
    std::vector<QPointer<SearchSurface>> surfaces;
    std::ranges::transform(m_host.documents.all(), std::back_inserter(surfaces),
                           &OpenDocuments::Entry::surface);
    m_notes->clear();
    m_settling.await(surfaces, [this] { refresh(true); });
}

void RecipePanel::refresh(bool runs)
{
    m_timer.stop();
    m_isRunning = runs;
    const Status started = startPreview([this, runs](const Result<RecipePreview> &preview) {
        m_isRunning = false;
        showPreview(preview);
        if (preview && runs)
            carryOut(*preview);
    });
    if (!started) {
        m_isRunning = false;
        showPreview(started.error());
        m_summary->showMessage(started.error().message);
    } else if (!m_previewing.finishWithin(std::chrono::milliseconds(5))) {
        const auto stop = [this] {
            dropWork(tr("The run was cancelled."));
            showPreview(Error::cancelled());
        };
        m_summary->showMessage(tr("Working it out…"), Tone::Plain, {{tr("Cancel"), stop}});
    }
}

Status RecipePanel::startPreview(const std::function<void(const Result<RecipePreview> &)> &done)
{
    const Recipe &recipe = m_steps->recipe();
    if (recipe.steps.empty() || !m_surface)
        return Error::failed(tr("Add the find bar’s search as a step, or open a recipe."));
    if (m_target->currentIndex() != Folder) {
        RecipeInput input = inputFrom(*m_surface, {});
        if (m_target->currentIndex() == Selection) {
            if (!m_surface->scope() && input.state.cursors->areMany())
                return Error::failed(tr("There are several selections, and a recipe runs in one."));
            input.subject.limitTo(m_surface->scope().value_or(m_surface->selection()));
        }
        if (input.subject.isScoped() && input.subject.scope().isEmpty())
            return Error::failed(tr("Nothing is selected."));
        m_previewing.start(
            [recipe, input](Progress &progress) {
                return previewInDocument(recipe, input, progress);
            },
            done);
        return {};
    }
    const FolderQuery where{.paths = {toPath(m_folder->text())},
                            .filter = {globsIn(m_globs->text())}};
    if (!isFolder(where.paths.front()))
        return Error::failed(tr("There is no folder “%1”.").arg(m_folder->text()));
    if (Status allowed = checkReplaceable(where.paths.front()); !allowed)
        return allowed;
    std::vector<RecipeInput> open;
    for (const FolderHost::Document &document : m_host.files.documents()) {
        if (!document.isLoading && !document.surface->isReadOnly())
            open.push_back(inputFrom(*document.surface, document.path));
    }
    m_previewing.start(
        [recipe, where, open](Progress &progress) {
            return previewInFolder(recipe, where, open, progress);
        },
        done);
    return {};
}

void RecipePanel::showPreview(const Result<RecipePreview> &preview)
{
    m_lines->clear();
    if (!preview) {
        m_steps->showCounts({}, {});
        m_summary->showMessage(preview.error().message, Tone::Error);
        return;
    }
    m_steps->showCounts(preview->passes, preview->counts);
    QStringList summary;
    if (!preview->files.empty())
        summary << tr("It would replace %1.")
                       .arg(describeMatches(preview->total(), std::ssize(preview->files)));
    else
        summary << (preview->edit
                        ? tr("It would make %1.").arg(describeReplacements(preview->total()))
                        : tr("It would change nothing."));
    if (preview->hasMore)
        summary << tr("The first are shown.");
    m_summary->showMessage((summary << preview->skipped.description()).join(u' ').trimmed());

    using Type = RecipePreview::Line::Type;
    const Theme theme(palette());
    QTextCursor cursor(m_lines->document());
    cursor.beginEditBlock();
    for (const auto &[type, text] : preview->lines) {
        QTextBlockFormat block;
        QTextCharFormat letters;
        if (type == Type::Heading)
            letters.setFontWeight(QFont::Bold);
        else
            block.setBackground(type == Type::Old ? theme.bad.fill : theme.good.fill);
        cursor.atStart() ? cursor.setBlockFormat(block) : cursor.insertBlock(block);
        cursor.insertText(text, letters);
    }
    cursor.endEditBlock();
    m_lines->moveCursor(QTextCursor::Start);
}

void RecipePanel::carryOut(const RecipePreview &preview)
{
    if (!preview.files.empty())
        m_host.replacer.replace(preview.files, preview.passes);
    if (!preview.edit || !m_surface)
        return;
    if (const Status status = m_surface->apply(*preview.edit); !status) {
        m_notes->showMessage(tr("%1 Nothing was replaced.").arg(status.error().message),
                             Tone::Error);
        return;
    }
    const QString outcome =
        tr("Made %1, as one undo step.").arg(describeReplacements(preview.total()));
    m_notes->showMessage(outcome);
    connect(
        m_surface, &SearchSurface::textChanged, m_notes,
        [this, outcome] {
            if (m_notes->text() == outcome)
                m_notes->clear();
        },
        Qt::SingleShotConnection);
    m_surface->takeFocus();
}

} // namespace bodkin
