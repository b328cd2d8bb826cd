#pragma once

#include <QPalette>

namespace bodkin {

/// The colours that go with a palette, light or dark. Text stays legible on every fill.
struct Theme {
    struct Mark {
        QColor fill;
        QColor edge;
    };

    explicit Theme(const QPalette &palette);

    static QPalette lightPalette();
    static QPalette darkPalette();

    /// Each term of a list has a hue of its own.
    Mark match(std::int64_t term = 0) const;

    bool isDark;
    QColor text;
    QColor background;
    QColor faint; ///< For line numbers and other text in the background.
    QColor rule;
    QColor gutter;
    QColor currentLine;
    QColor selection;
    QColor scope;
    Mark current;
    Mark occurrence;
    Mark good; ///< New text, and comparisons that succeeded.
    Mark bad;  ///< Errors, text about to go, and comparisons that failed.
};

} // namespace bodkin
