#include "find/loosersearch.h"

#include "base/numbers.h"

#include <array>

namespace bodkin {
namespace {

constexpr std::array sentences{
    QT_TRANSLATE_NOOP("Suggestion", "No matches; %1 if case is ignored"),
    QT_TRANSLATE_NOOP("Suggestion", "No matches; %1 as part of a word"),
    QT_TRANSLATE_NOOP("Suggestion", "No matches; %1 if accents are ignored"),
    QT_TRANSLATE_NOOP("Suggestion", "No matches; %1 if white space is ignored"),
    QT_TRANSLATE_NOOP("Suggestion", "No matches; %1 outside the selection"),
};

constexpr std::array buttonTexts{
    QT_TRANSLATE_NOOP("Suggestion", "&Ignore Case"),
    QT_TRANSLATE_NOOP("Suggestion", "F&ind Parts of Words"),
    QT_TRANSLATE_NOOP("Suggestion", "&Ignore Accents"),
    QT_TRANSLATE_NOOP("Suggestion", "&Ignore White Space"),
    QT_TRANSLATE_NOOP("Suggestion", "Search Ever&ywhere"),
};

} // namespace

QString Suggestion::sentence() const
{
    return QCoreApplication::translate("Suggestion", sentences.at(static_cast<std::size_t>(change)))
        .arg(grouped(count));
}

QString Suggestion::buttonText() const
{
    return QCoreApplication::translate("Suggestion",
                                       buttonTexts.at(static_cast<std::size_t>(change)));
}

Result<std::optional<Suggestion>> findLooserSearch(const Query &query, const Subject &subject,
                                                   Progress &progress)
{
    using enum Suggestion::Change;
    for (const auto change : {WholeText, IgnoreCase, PartsOfWords, IgnoreAccents, IgnoreSpace}) {
        Query looser = query;
        looser.ignoreCase = query.ignoreCase || change == IgnoreCase;
        looser.wholeWord = query.wholeWord && change != PartsOfWords;
        looser.ignoreAccents = query.ignoreAccents || change == IgnoreAccents;
        looser.ignoreSpace = query.ignoreSpace || change == IgnoreSpace;
        Subject wider = subject;
        if (change == WholeText)
            wider.setScope(subject.text().all());
        if (looser == query && wider.scope() == subject.scope())
            continue;

        // An option that the matcher lacks, or on which it gives up, is no help.
        const auto searcher = Searcher::compile(looser, wider.scope() != subject.text().all());
        const auto count = searcher ? countMatches(**searcher, wider, wider.shifts(), 0, progress)
                                    : searcher.error();
        if (progress.isCancelled())
            return Error::cancelled();
        if (count && count->matches > 0)
            return std::optional(Suggestion{change, count->matches});
    }
    return std::optional<Suggestion>();
}

} // namespace bodkin
