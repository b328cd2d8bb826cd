#pragma once

#include "openfile/openfile.h"
#include "view/textview.h"

namespace bodkin {

/// What one source knows about how a document is indented.
struct IndentationHint {
    enum class Source : std::uint8_t { Default, Text, EditorConfig, User };

    Source source = Source::Default;
    std::optional<bool> usesSpaces;
    std::optional<int> levelWidth;
    std::optional<int> tabWidth;

    /// From the text's first lines.
    static IndentationHint ofText(const Rope &text);
    /// What the .editorconfig files above `path` say, and where they are silent, the text.
    static IndentationHint ofFile(const Path &path, const Rope &text);
};

/// Gives a view the user's options, with the indentation that its file calls for.
class TabIndentation : public QObject {
    Q_OBJECT

public:
    TabIndentation(OpenFile &file, TextView &view);

    void setDefaults(const ViewOptions &options);
    /// For this document, until it is closed.
    void choose(bool usesSpaces, int width);
    IndentationHint::Source source() const { return m_hint.source; }

signals:
    void changed();

private:
    void look();
    void apply();

    OpenFile &m_file;
    TextView &m_view;
    ViewOptions m_defaults;
    IndentationHint m_hint;
    Job m_looking;
};

} // namespace bodkin
