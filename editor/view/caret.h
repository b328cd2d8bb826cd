#pragma once

#include "base/job.h"
#include "text/document.h"
#include "view/indentation.h"
#include "view/lineedits.h"
#include "view/motion.h"

namespace bodkin {

/// The selection in a document, and the edits that are made at it. It needs no window.
/// On a read-only document the edits do nothing.
class Caret : public QObject {
    Q_OBJECT

public:
    /// Only a search for CR or LF as stored has reason to select half of a CRLF.
    enum class Ends : std::uint8_t { Snapped, Exact };

    explicit Caret(Document &document);

    const Rope &text() const { return m_document.text(); }
    Selection selection() const { return m_selection; }
    Offset cursor() const { return m_selection.cursor; }
    bool isReadOnly() const { return m_document.isReadOnly(); }

    const Indentation &indentation() const { return m_indentation; }
    void setIndentation(const Indentation &indentation) { m_indentation = indentation; }

    void select(Selection selection, Ends ends = Ends::Snapped);
    void moveTo(Offset offset, bool keepAnchor)
    {
        select({keepAnchor ? m_selection.anchor : offset, offset});
    }

    /// Whether the selection is one that undo or redo brought back.
    bool isRestored() const { return m_restored == m_selection; }

    bool overwrites() const { return m_overwrites; }
    void setOverwrites(bool overwrites);

    /// Typing is undone a word at a time.
    void type(std::string_view typed);
    void breakLine();
    /// Tab and Shift+Tab.
    void tab(bool inwards);
    /// Removes the selection if there is one, else the text between the cursor and `towards`.
    void erase(Offset towards);
    void insert(const Rope &inserted);
    /// Puts text at `target` and selects it. With `moves`, the old selection goes in the same step.
    void drop(const Rope &dropped, Offset target, bool moves);
    /// Applies an edit that was made elsewhere from the current text. Returns whether it could.
    bool apply(const Edit &edit, std::optional<Selection> after = {});
    /// Applies one of the commands in lineedits.h.
    void perform(std::optional<LineEdit> (*command)(const Rope &, Selection));
    void undo();
    void redo();

signals:
    /// Comes after the document's own signal, if the text changed too.
    void moved();
    /// The user should see the cursor now.
    void wantsAttention();

private:
    void replace(Range range, const Rope &with, Document::Group group);
    void restore(Selection selection);
    void follow(const Change &change);

    Document &m_document;
    Rope m_before; ///< The text that the selection refers to while a change is announced.
    Selection m_selection;
    std::optional<Selection> m_restored;
    Indentation m_indentation;
    bool m_overwrites = false;
    Job m_shifting;
};

} // namespace bodkin
