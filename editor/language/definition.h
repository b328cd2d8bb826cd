#pragma once

#include "base/functionref.h"
#include "language/grammar.h"

#include <QByteArray>

namespace bodkin::language {

/// Gives the XML of the definition with an id.
using FetchDefinition = FunctionRef<Result<QByteArray>(const std::string &id)>;

/// Reads a definition in GtkSourceView's format 2.0, and those that it refers to.
Result<GrammarPtr> readDefinition(const std::string &id, FetchDefinition fetch);

} // namespace bodkin::language
