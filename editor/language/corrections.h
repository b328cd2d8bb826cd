#pragma once

#include <QByteArray>

#include <string_view>

namespace bodkin::language {

/// An installed definition, mended where it would take a string for code. That is a blemish in
/// colouring, but makes a replace change the wrong text. Lines keep their numbers.
QByteArray corrected(std::string_view id, QByteArray xml);

} // namespace bodkin::language
