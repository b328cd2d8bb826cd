#include "findcontrol/suggester.h"

#include "base/numbers.h"

#include <array>

namespace bodkin {
namespace {

constexpr std::array sentences{
    QT_TRANSLATE_NOOP("Suggestion", "No matches; %1 if case is ignored"),
    QT_TRANSLATE_NOOP("Suggestion", "No matches; %1 as part of a word"),
    QT_TRANSLATE_NOOP("Suggestion", "No matches; %1 if accents are ignored"),
    QT_TRANSLATE_NOOP("Suggestion", "No matches; %1 if white space is ignored"),
    QT_TRANSLATE_NOOP("Suggestion", "No matches; %1 if typography is ignored"),
    QT_TRANSLATE_NOOP("Suggestion", "No matches; %1 outside the selection"),
    QT_TRANSLATE_NOOP("Suggestion", "No matches; %1 if the file is read as %2"),
};

constexpr std::array buttonTexts{
    QT_TRANSLATE_NOOP("Suggestion", "&Ignore Case"),
    QT_TRANSLATE_NOOP("Suggestion", "F&ind Parts of Words"),
    QT_TRANSLATE_NOOP("Suggestion", "&Ignore Accents"),
    QT_TRANSLATE_NOOP("Suggestion", "&Ignore White Space"),
    QT_TRANSLATE_NOOP("Suggestion", "&Ignore Typography"),
    QT_TRANSLATE_NOOP("Suggestion", "Search Ever&ywhere"),
    QT_TRANSLATE_NOOP("Suggestion", "Reopen &in That Encoding"),
};

/// For a query without matches: the first looser option that has some, if any does.
Result<std::optional<Suggestion>> findLooserSearch(const Query &query, const Subject &subject,
                                                   Progress &progress)
{
    using enum Suggestion::Change;
    for (const auto change :
         {WholeText, IgnoreCase, PartsOfWords, IgnoreAccents, IgnoreTypography, IgnoreSpace}) {
        Query looser = query;
        looser.ignoreCase = query.ignoreCase || change == IgnoreCase;
        looser.wholeWord = query.wholeWord && change != PartsOfWords;
        looser.ignoreAccents = query.ignoreAccents || change == IgnoreAccents;
        looser.ignoreSpace = query.ignoreSpace || change == IgnoreSpace;
        looser.ignoreTypography = query.ignoreTypography || change == IgnoreTypography;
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

} // namespace

QString Suggestion::sentence() const
{
    const QString text =
        QCoreApplication::translate("Suggestion", sentences.at(static_cast<std::size_t>(change)))
            .arg(grouped(count));
    return change == Change::OtherEncoding ? text.arg(encoding) : text;
}

QString Suggestion::buttonText() const
{
    return QCoreApplication::translate("Suggestion",
                                       buttonTexts.at(static_cast<std::size_t>(change)));
}

Suggester::Suggester(const LiveSearch &search) : m_search(search)
{
    m_timer.setSingleShot(true);
    m_timer.setInterval(200); // not while the user is still typing
    connect(&m_timer, &QTimer::timeout, this, [this] {
        m_job.start(
            [searcher = m_search.searcher(), subject = m_search.subject(),
             reread = m_rereader](Progress &progress) {
                auto found = findLooserSearch(searcher->query(), subject, progress);
                if (const auto other =
                        found && !*found && reread ? reread(*searcher, progress) : std::nullopt)
                    *found = {Suggestion::Change::OtherEncoding, other->matches, other->encoding};
                return found;
            },
            [this](const Result<std::optional<Suggestion>> &found) {
                m_suggestion = found ? *found : std::nullopt;
                emit suggested();
            });
    });
}

void Suggester::restart(SearchSurface::Rereader rereader)
{
    m_rereader = std::move(rereader);
    m_suggestion.reset();
    m_job.abandon();
    if (const MatchIndexPtr index = m_search.index();
        index && index->count() == 0 && !index->searcher().isEmpty())
        m_timer.start();
    else
        m_timer.stop();
}

} // namespace bodkin
