#pragma once

#include <QIcon>

namespace bodkin {

enum class Symbol : std::uint8_t {
    Up,
    Down,
    Left,
    Right,
    Close,
    More,
    Help,
    MatchCase,
    WholeWord,
    Regex,
    InSelection,
    PreserveCase,
    Play,
    Pause,
    ToStart,
    ToNext,
    Application,
};

/// Drawn from strokes at whatever size is asked for, in the palette's text colour.
QIcon icon(Symbol symbol);

} // namespace bodkin
