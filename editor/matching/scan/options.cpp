#include "scan/options.h"

#include <QCoreApplication>

#include <array>

namespace bodkin {
namespace {

using enum SearchOption;

constexpr std::array table{
    OptionInfo{
        .option = MatchCase,
        .key = "matchCase",
        .field = &Query::ignoreCase,
        .isInverse = true,
        .label = QT_TRANSLATE_NOOP("SearchOption", "Match Case"),
        .shortcut = "Alt+C",
        .flag = "ignore-case",
        .letter = 'i',
        .help = "Ignore case, by Unicode simple folding.",
        .isStrictWhenOn = true,
        .suggestion = QT_TRANSLATE_NOOP("SearchOption", "No matches; %1 if case is ignored"),
        .suggestionButton = QT_TRANSLATE_NOOP("SearchOption", "&Ignore Case"),
    },
    OptionInfo{
        .option = WholeWord,
        .key = "wholeWord",
        .field = &Query::wholeWord,
        .label = QT_TRANSLATE_NOOP("SearchOption", "Whole Word"),
        .shortcut = "Alt+W",
        .flag = "whole-word",
        .letter = 'w',
        .help = "Neither end of a match lies inside a word.",
        .isStrictWhenOn = true,
        .suggestion = QT_TRANSLATE_NOOP("SearchOption", "No matches; %1 as part of a word"),
        .suggestionButton = QT_TRANSLATE_NOOP("SearchOption", "F&ind Parts of Words"),
    },
    OptionInfo{
        .option = Overlapping,
        .key = "overlapping",
        .field = &Query::overlapping,
        .isUsual = true,
        .label = QT_TRANSLATE_NOOP("SearchOption", "&Overlapping Matches"),
        .offLabel = QT_TRANSLATE_NOOP("SearchOption", "No Overlaps"),
        .flag = "no-overlap",
        .help = "Let no literal match overlap another.",
        .command = "find",
    },
    OptionInfo{
        .option = IgnoreAccents,
        .key = "ignoreAccents",
        .field = &Query::ignoreAccents,
        .label = QT_TRANSLATE_NOOP("SearchOption", "Ignore &Accents"),
        .flag = "ignore-accents",
        .help = "Ignore accents. Not for a regex.",
        .notForRegex = QT_TRANSLATE_NOOP(
            "SearchOption",
            "A regular expression sees accents as stored, so they cannot be ignored."),
        .suggestion = QT_TRANSLATE_NOOP("SearchOption", "No matches; %1 if accents are ignored"),
        .suggestionButton = QT_TRANSLATE_NOOP("SearchOption", "&Ignore Accents"),
    },
    OptionInfo{
        .option = IgnoreTypography,
        .key = "ignoreTypography",
        .field = &Query::ignoreTypography,
        .label = QT_TRANSLATE_NOOP("SearchOption", "Ignore &Typography"),
        .flag = "ignore-typography",
        .help = "Take curly quotes, dashes, special spaces and ligatures as plain ones. Not for a "
                "regex.",
        .notForRegex = QT_TRANSLATE_NOOP(
            "SearchOption",
            "A regular expression sees quotes and dashes as stored; list them in a class."),
        .suggestion = QT_TRANSLATE_NOOP("SearchOption", "No matches; %1 if typography is ignored"),
        .suggestionButton = QT_TRANSLATE_NOOP("SearchOption", "&Ignore Typography"),
    },
    OptionInfo{
        .option = IgnoreSpace,
        .key = "ignoreSpace",
        .field = &Query::ignoreSpace,
        .label = QT_TRANSLATE_NOOP("SearchOption", "Ignore White &Space"),
        .flag = "ignore-space",
        .help = "Ignore spaces, tabs and line breaks. Not for a regex.",
        .notForRegex = QT_TRANSLATE_NOOP(
            "SearchOption",
            "A regular expression sees white space as stored; use \\s* to skip it."),
        .suggestion = QT_TRANSLATE_NOOP("SearchOption", "No matches; %1 if white space is ignored"),
        .suggestionButton = QT_TRANSLATE_NOOP("SearchOption", "&Ignore White Space"),
    },
    OptionInfo{
        .option = PreserveCase,
        .key = "preserveCase",
        .label = QT_TRANSLATE_NOOP("SearchOption", "Preserve Case"),
        .shortcut = "Alt+P",
        .flag = "preserve-case",
        .help = "Copy each match's case to its replacement.",
        .command = "replace",
    },
};

} // namespace

void OptionInfo::setIn(Query &query, bool on) const
{
    if (field != nullptr)
        query.*field = on != isInverse;
}

QString OptionInfo::whyNot(const Matcher &matcher) const
{
    if (option == Overlapping && matcher.kind() != Matcher::Kind::Literal)
        return QCoreApplication::translate("SearchOption", "Only literal matches can overlap.");
    if (!matcher.hasSyntax())
        return {};
    if (option == MatchCase && !matcher.can(BODKIN_IGNORE_CASE))
        return QCoreApplication::translate("SearchOption", "%1 cannot ignore case.")
            .arg(matcher.name());
    if (notForRegex != nullptr && matcher.kind() == Matcher::Kind::Code)
        return QCoreApplication::translate("SearchOption",
                                           "%1 compares tokens as they are stored, and always "
                                           "skips the white space between them.")
            .arg(matcher.name());
    return translated(notForRegex);
}

QString OptionInfo::translated(const char *text)
{
    return text != nullptr ? QCoreApplication::translate("SearchOption", text) : QString();
}

std::span<const OptionInfo> searchOptions()
{
    return table;
}

const OptionInfo &infoOf(SearchOption option)
{
    return table.at(static_cast<std::size_t>(option));
}

} // namespace bodkin
