#pragma once

#include "filesearch/filescope.h"
#include "findcontrol/findmodel.h"

#include <QWidget>

class QComboBox;
class QLineEdit;
class QSpinBox;

namespace bodkin {

class FolderHost;
class FolderResults;

/// The fields that narrow a search in a folder to some files, some lines and the first matches.
/// They count only while they are shown, so nothing is narrowed out of sight.
class NarrowingForm : public QWidget {
    Q_OBJECT

public:
    /// The arguments must outlive it.
    NarrowingForm(const FindModel &model, const FolderHost &host, const FolderResults &results,
                  QWidget *parent);

    /// Shows and hides it.
    QAction *toggle() const { return m_toggle; }
    /// Puts its fields next in the order of Tab.
    void takeFocusAfter(QWidget *last);
    /// The model's, narrowed.
    Query query() const;
    FileScope scope() const;

signals:
    void changed();

private:
    enum Files : std::uint8_t { All, Changed, Open, Listed };

    void chooseFiles();

    const FindModel &m_model;
    const FolderHost &m_host;
    const FolderResults &m_results;
    QAction *m_toggle;
    QComboBox *m_files;
    QLineEdit *m_revision;
    QLineEdit *m_onLines;
    QLineEdit *m_notOnLines;
    QSpinBox *m_most;
    std::vector<std::string> m_listed; ///< The files of the results when they were chosen.
};

} // namespace bodkin
