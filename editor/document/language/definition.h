#pragma once

#include "base/functionref.h"
#include "language/grammar.h"

#include <QByteArray>

namespace bodkin::language {

struct DefinitionFile {
    QByteArray xml;
    bool isCorrected = false; ///< If not, corrections only add the contexts that it lacks.
};

using FetchDefinition = FunctionRef<Result<DefinitionFile>(const std::string &id)>;

/// Reads a definition in GtkSourceView's format 2.0, and those that it refers to.
Result<GrammarPtr> readDefinition(const std::string &id, FetchDefinition fetch);

} // namespace bodkin::language
