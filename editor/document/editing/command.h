#pragma once

#include "text/vetting.h"

#include <functional>

namespace bodkin {

/// What a key or a menu entry does: a function from a text and its cursors to an edit. It touches
/// no document or widget, and may run on any thread. It is run again if the text changes meanwhile.
struct Command {
    std::function<Result<Proposal>(const TextState &, Progress &)> run;
    Offset size = 0;            ///< How many bytes it reads beside those that are selected.
    std::function<void()> then; ///< On the UI thread, once it has taken effect.
};

/// Puts something in place of each cursor's range, in order, and leaves the cursor after it. A
/// range stands for the parts of it that are shown.
class CursorWriter {
public:
    /// Some bytes, or a part of a rope.
    struct Piece {
        std::string_view bytes;
        const Rope *source = nullptr;
        Range part;
    };

    /// The arguments must outlive it.
    CursorWriter(const TextState &state, const Cancellation &cancellation);

    RopeReader &reader() { return m_reader; }
    /// For the next cursor. `pieceFor` is asked once for each part, or once if there is none.
    Status write(Range range, FunctionRef<Piece(bool isFirst)> pieceFor);
    Proposal finish();

private:
    void put(Range range, const Piece &piece);

    const TextState &m_state;
    const Cancellation &m_cancellation;
    RopeReader m_reader;
    ShownReader m_shown;
    HiddenLineGuard m_guard;
    EditBuilder m_builder;
    Cursors m_cursors;
};

/// The cursors of a state after an edit. A selection's start, and a bare cursor, go to the side
/// given; its end takes in nothing that is inserted there.
Cursors mapped(const Cursors &cursors, const ChangeSet &changes, ChangeSet::Side side);

} // namespace bodkin
