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
    /// So has each group of a regex, from 1. The edge is dark or light enough for text.
    Mark group(int number) const;

    bool isDark;
    QColor text;
    QColor background;
    QColor faint; ///< For line numbers and other text in the background.
    QColor rule;
    QColor gutter;
    QColor currentLine;
    QColor selection;
    QColor scope;
    QColor keyword; ///< In a regex: what is neither a character, a class nor a numbered group.
    QColor escape;
    Mark current;
    Mark occurrence;
    Mark good; ///< New text, and comparisons that succeeded.
    Mark bad;  ///< Errors, text about to go, and comparisons that failed.
};

} // namespace bodkin
