#pragma once

#include "replace/replacer.h"

#include <QStringList>

namespace bodkin {

/// What to find and what to put, from two columns. They are searched as one list of terms, so what
/// one pair puts is never found by another.
struct Pairs {
    Q_DECLARE_TR_FUNCTIONS(Pairs)

public:
    struct Pair {
        std::string find;
        std::string put;
        Offset line = 0; ///< From 1.
    };

    /// Tries each separator. It never guesses between two readings that differ.
    static Result<Pairs> parse(std::string_view text);
    /// Errors do not repeat the name.
    static Result<Pairs> read(const std::string &path);

    /// For a matcher of term lists.
    std::string pattern() const;
    Replacement replacement() const;
    /// Refuses two terms that are one to this search, unless they agree on what to put.
    Status checkFor(const Searcher &searcher) const;

    std::vector<Pair> rows;
    QStringList notes; ///< What the user should know about how it was read.
};

} // namespace bodkin
