#pragma once

#include "findcontrol/settling.h"
#include "recipepanel/preview.h"
#include "recipepanel/recipetools.h"

#include <QFileDialog>
#include <QTimer>

class QComboBox;
class QLineEdit;
class QPlainTextEdit;
class QPushButton;

namespace bodkin {

class MessageBar;
class StepList;

/// Builds a recipe, shows all that it would change, and runs it.
class RecipePanel : public QWidget {
    Q_OBJECT

public:
    /// The host must outlive it.
    RecipePanel(const RecipeHost &host, QWidget *parent);

    /// Makes the find bar's search the last step.
    void addSearch();
    void choosePairs();
    void chooseRecipe();
    void chooseWhereToSave();
    /// Makes them the last step.
    void addPairs(const Path &file);
    void openRecipe(const Path &file);
    void saveRecipe(const Path &file);
    void run();
    /// Stops a run that has yet to change anything. Returns whether there was one.
    bool cancel();
    /// Calls `then` at once if no step that was built here is unsaved, and else if the user agrees
    /// to lose them.
    void confirmDiscarding(const QString &question, const std::function<void()> &then);

protected:
    void changeEvent(QEvent *event) override;
    void showEvent(QShowEvent *event) override;
    void hideEvent(QHideEvent *event) override;

private:
    enum Target : std::uint8_t { Document, Selection, Folder };

    QLayout *createTools();
    QMenu *createMenu();
    QLayout *createTargetFields();
    void choose(const QString &title, const QString &filter, QFileDialog::FileMode mode,
                void (RecipePanel::*then)(const Path &));
    Path usualFolder() const;
    void setFolder(const Path &folder);
    std::optional<Recipe::Step> searchAsStep();
    void showInFindBar();
    void tellOf(const Path &file, const Error &error);

    void followCurrent();
    void spoil();
    void dropWork(const QString &why);
    void refresh(bool runs);
    Status startPreview(const std::function<void(const Result<RecipePreview> &)> &done);
    void showPreview(const Result<RecipePreview> &preview);
    void carryOut(const RecipePreview &preview);

    const RecipeHost &m_host;
    StepList *m_steps;
    QComboBox *m_target;
    QWidget *m_folderFields;
    QLineEdit *m_folder;
    QLineEdit *m_globs;
    QPushButton *m_run;
    MessageBar *m_notes;
    MessageBar *m_summary;
    QPlainTextEdit *m_lines;
    QPointer<SearchSurface> m_surface;
    Path m_file;
    /// The steps are unsaved unless these two are equal.
    int m_edits = 0;
    int m_savedEdits = 0;
    bool m_isRunning = false; ///< Whether what is being worked out is then carried out.
    QTimer m_timer;
    Settling m_settling;
    Job m_previewing;
    Job m_filing;
};

} // namespace bodkin
