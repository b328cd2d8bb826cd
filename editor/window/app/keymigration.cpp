#include "app/keymigration.h"

#include <QRegularExpression>

#include <array>

namespace bodkin {
namespace {

/// The English names of release 1.2, which stay as they are when a menu is reworded.
constexpr auto englishNames = std::to_array<std::pair<const char *, const char *>>({
    {"Algorithm/Aho–Corasick", "matcher.aho-corasick"},
    {"Algorithm/Approximate (Myers)", "matcher.approximate"},
    {"Algorithm/Boyer–Moore", "matcher.boyer-moore"},
    {"Algorithm/Compare All", "algorithm.compareAll"},
    {"Algorithm/Finite automaton", "matcher.automaton"},
    {"Algorithm/Knuth–Morris–Pratt", "matcher.kmp"},
    {"Algorithm/Naive", "matcher.naive"},
    {"Algorithm/Parameters", "algorithm.parameters"},
    {"Algorithm/Plugins", "algorithm.plugins"},
    {"Algorithm/Rabin–Karp", "matcher.rabin-karp"},
    {"Algorithm/Regular expression", "matcher.regex"},
    {"Algorithm/SIMD", "matcher.simd"},
    {"Algorithm/Step Through", "algorithm.stepThrough"},
    {"Algorithm/Structure", "matcher.structure"},
    {"Edit/Copy", "edit.copy"},
    {"Edit/Cut", "edit.cut"},
    {"Edit/Delete Lines", "edit.deleteLines"},
    {"Edit/Duplicate Lines", "edit.duplicateLines"},
    {"Edit/Go to Line", "edit.goToLine"},
    {"Edit/Go to Partner Bracket", "edit.goToPartner"},
    {"Edit/Lower Case", "edit.lowerCase"},
    {"Edit/Move Lines Down", "edit.moveLinesDown"},
    {"Edit/Move Lines Up", "edit.moveLinesUp"},
    {"Edit/Paste", "edit.paste"},
    {"Edit/Redo", "edit.redo"},
    {"Edit/Select All", "edit.selectAll"},
    {"Edit/Toggle Comment", "edit.toggleComment"},
    {"Edit/Undo", "edit.undo"},
    {"Edit/Upper Case", "edit.upperCase"},
    {"File/Close Tab", "file.closeTab"},
    {"File/New", "file.new"},
    {"File/Open", "file.open"},
    {"File/Quit", "file.quit"},
    {"File/Reload", "file.reload"},
    {"File/Reopen Closed Tab", "file.reopenTab"},
    {"File/Save", "file.save"},
    {"File/Save All", "file.saveAll"},
    {"File/Save As", "file.saveAs"},
    {"File/To CR (Classic Mac)", "file.toCr"},
    {"File/To CRLF (Windows)", "file.toCrlf"},
    {"File/To LF (Unix)", "file.toLf"},
    {"Help/About Bodkin", "help.about"},
    {"Help/Boyer–Moore: needle in a needle in a needlework basket", "example.boyer-moore.needle"},
    {"Help/Commands and Keys", "help.commands"},
    {"Help/Finite automaton: ababaca in abababacaba", "example.automaton.ababaca"},
    {"Help/Finite automaton: abbc in abbabbcb", "example.automaton.abbc"},
    {"Help/Knuth–Morris–Pratt: ababaca in ababababacababaca", "example.kmp.ababaca"},
    {"Help/Knuth–Morris–Pratt: ababd in ababcabababd", "example.kmp.ababd"},
    {"Help/Naive: aab in acaabc", "example.naive.aab"},
    {"Help/Naive: its worst case", "example.naive.aaaaaaab"},
    {"Help/Rabin–Karp: 31415 in 2359023141526739921", "example.rabin-karp.31415"},
    {"Help/Rabin–Karp: cab in aabbcaba", "example.rabin-karp.cab"},
    {"Help/Regular expression: ab+c in abac abbbc ac", "example.regex.ab+c"},
    {"Help/User Guide", "help.guide"},
    {"Search/Add Next Occurrence", "matches.addNext"},
    {"Search/Add Search to Recipe", "recipe.addSearch"},
    {"Search/Copy Matches", "matches.copy"},
    {"Search/Copy Matching Lines", "matches.copyLines"},
    {"Search/Delete Matching Lines", "matches.deleteLines"},
    {"Search/Edit Results", "folder.editResults"},
    {"Search/Find", "search.find"},
    {"Search/Find Next", "search.next"},
    {"Search/Find Previous", "search.previous"},
    {"Search/Find in Files", "folder.find"},
    {"Search/Ignore Accents", "option.ignoreAccents"},
    {"Search/Ignore Typography", "option.ignoreTypography"},
    {"Search/Ignore White Space", "option.ignoreSpace"},
    {"Search/In Code", "option.in.code"},
    {"Search/In Comments", "option.in.comments"},
    {"Search/In Selection", "option.inSelection"},
    {"Search/In Strings", "option.in.strings"},
    {"Search/Keep Only Matching Lines", "matches.keepLines"},
    {"Search/List All Matches", "matches.list"},
    {"Search/Match Case", "option.matchCase"},
    {"Search/Narrow the Search", "folder.narrow"},
    {"Search/Next Result", "folder.next"},
    {"Search/Open Recipe", "recipe.open"},
    {"Search/Overlapping Matches", "option.overlapping"},
    {"Search/Pin This Search", "matches.pin"},
    {"Search/Preserve Case", "option.preserveCase"},
    {"Search/Previous Result", "folder.previous"},
    {"Search/Recipe", "recipe.show"},
    {"Search/Redo Replace in Files", "folder.redo"},
    {"Search/Regular Expression", "option.regex"},
    {"Search/Replace", "search.replace"},
    {"Search/Replace All", "search.replaceAll"},
    {"Search/Replace All in All Open Documents", "search.replaceInDocuments"},
    {"Search/Replace by Pairs", "recipe.pairs"},
    {"Search/Replace in Files", "folder.replace"},
    {"Search/Save Recipe", "recipe.save"},
    {"Search/Select All Matches", "matches.selectAll"},
    {"Search/Show Only Matching Lines", "matches.filter"},
    {"Search/Undo Replace in Files", "folder.undo"},
    {"Search/Whole Word", "option.wholeWord"},
    {"View/Auto-Indent", "view.autoIndent"},
    {"View/Dark", "view.darkTheme"},
    {"View/Font", "view.font"},
    {"View/Indent with Spaces", "view.indentWithSpaces"},
    {"View/Inspector", "view.inspector"},
    {"View/Light", "view.lightTheme"},
    {"View/Matches", "view.matches"},
    {"View/Next Tab", "view.nextTab"},
    {"View/Normal Size", "view.normalSize"},
    {"View/Previous Tab", "view.previousTab"},
    {"View/Show White Space", "view.showSpace"},
    {"View/System", "view.systemTheme"},
    {"View/Tab Width 2", "view.tabWidth2"},
    {"View/Tab Width 3", "view.tabWidth3"},
    {"View/Tab Width 4", "view.tabWidth4"},
    {"View/Tab Width 8", "view.tabWidth8"},
    {"View/Word Wrap", "view.wrap"},
    {"View/Zoom In", "view.zoomIn"},
    {"View/Zoom Out", "view.zoomOut"},
});

/// The entry for a matcher's parameters had their values in its name, as in "(edits 2)".
QString withoutValues(QString name)
{
    static const QRegularExpression values(R"(\s*[(（].* -?\d+[)）])");
    return name.remove(values);
}

QString idOfEnglish(const QString &name)
{
    const QString plain = withoutValues(name);
    const auto *known =
        std::ranges::find_if(englishNames, [&](const auto &row) { return plain == row.first; });
    return known != englishNames.end() ? known->second : QString();
}

/// For a name in the user's language, and for that of a plugin's matcher in English too.
QString idOfShown(const QString &name, const std::vector<Keymap::Command> &commands)
{
    for (const Keymap::Command &command : commands) {
        const QString text = command.path.section(" › ", -1);
        const QString shown = command.path.section(" › ", 0, 0) + u'/' + text;
        if (name == shown || (command.id.startsWith("matcher.") && name == "Algorithm/" + text) ||
            (command.id == u"algorithm.parameters" && withoutValues(name) == withoutValues(shown)))
            return command.id;
    }
    return {};
}

} // namespace

QVariantMap withNamesAsIds(QVariantMap keys, const std::vector<Keymap::Command> &commands)
{
    // Of several keys for one command, that which the user has had in this language is kept.
    for (const bool inEnglish : {false, true}) {
        for (const QString &name : keys.keys().filter("/")) {
            const QString english = idOfEnglish(name);
            if (inEnglish == english.isEmpty())
                continue;
            const QString id = inEnglish ? english : idOfShown(name, commands);
            if (id.isEmpty())
                continue;
            const QVariant chosen = keys.take(name);
            if (!keys.contains(id))
                keys.insert(id, chosen);
        }
    }
    return keys;
}

} // namespace bodkin
