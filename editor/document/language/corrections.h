// Bodkin's own data about languages, from the folder `corrections`. Its README has the format.
#pragma once

#include "language/element.h"

#include <QRegularExpression>
#include <QStringList>

#include <map>
#include <optional>

namespace bodkin::language {

/// The contexts that take the place of a definition's own, in GtkSourceView's format. An id that
/// no definition has may have some too, for others to share.
std::optional<Result<Element>> correctionsFor(const std::string &id);

/// What a definition's head lacks, or has wrong.
struct Additions {
    QStringList globs;          ///< They count before those of any installed definition.
    QStringList aliases;        ///< In mode lines and shebangs.
    QStringList commentMarks;   ///< If any: that of a line, those of a block, or all three.
    bool hasNoComments = false; ///< By its nature, so that knowing none is no fault.
};

/// By id.
std::map<QString, Additions> additions();

/// A language that shares an ending with another, and how a text in it starts.
struct Rival {
    std::string ending;
    QRegularExpression head;
    std::string id; ///< Empty if no definition has it.
};

std::vector<Rival> rivals();

} // namespace bodkin::language
