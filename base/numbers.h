#pragma once

#include <QLocale>

namespace bodkin {

/// A number with the locale's separators, or with commas in the C locale, which has none.
inline QString grouped(qint64 number)
{
    const QLocale locale;
    return (locale.language() == QLocale::C ? QLocale(QLocale::English) : locale).toString(number);
}

} // namespace bodkin
