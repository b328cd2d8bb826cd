#pragma once

#include "openfile/openfile.h"
#include "view/textview.h"

namespace bodkin {

/// Gives a view the language that its file calls for, until the user chooses one.
class TabLanguage : public QObject {
    Q_OBJECT

public:
    TabLanguage(OpenFile &file, TextView &view);

    /// For this document, until it is closed. Null is plain text.
    void choose(const Language *language);
    /// Forgets the choice.
    void detect();
    bool isChosen() const { return m_isChosen; }

private:
    void look();

    OpenFile &m_file;
    TextView &m_view;
    bool m_isChosen = false;
    Job m_reading;
};

} // namespace bodkin
