#include "usage/completions.h"

#include <array>

namespace bodkin::usage {
namespace {

/// Asked for at each completion, so that the user's own plugins are among them.
constexpr const char *listMatchers = "bodkin-cli matchers 2>/dev/null | cut -d' ' -f1 | grep .";

QString firstSentence(const char *help)
{
    QString sentence = QString(help).section(". ", 0, 0);
    return sentence.endsWith(u'.') ? sentence.chopped(1) : sentence;
}

/// All three shells read this alike.
QString quoted(QString text)
{
    return u'\'' + text.replace("'", R"('\'')") + u'\'';
}

const char *forOffer(const Option &option, const std::array<const char *, 4> &choices)
{
    return choices.at(static_cast<std::size_t>(option.offer));
}

QString functionName(const Program &program)
{
    return u'_' + QString(program.name).replace(u'-', u'_');
}

QString zshArguments(const Program &program, const Command &command)
{
    QStringList words{"_arguments -s -S"};
    for (const Option &option : program.optionsOf(command)) {
        const QString action = forOffer(option, {" ", "_files", "_files -/", "_bodkin_matchers"});
        for (const QString &spelling : option.spellings()) {
            const QString help = u'[' + firstSentence(option.help) + u']';
            const QString joint = spelling.startsWith("--") ? "=" : "+";
            words << quoted(option.takesValue() ? u'*' + spelling + joint + help + u':' +
                                                      option.value + u':' + action
                                                : spelling + help);
        }
    }
    if (command.most > 0)
        words << "'*:file:_files'";
    return words.join(" \\\n        ");
}

} // namespace

QString bashCompletion(const Program &program)
{
    QStringList names;
    QString byCommand;
    for (const Command &command : program.commands) {
        QStringList spellings;
        for (const Option &option : program.optionsOf(command))
            spellings << option.spellings();
        names << command.name;
        byCommand +=
            QString("    %1) options=%2 ;;\n")
                .arg(program.hasCommands() ? command.name : "*", quoted(spellings.join(u' ')));
    }
    QString byOption;
    for (const Group &group : program.groups) {
        for (const Option &option : group.options) {
            if (option.takesValue())
                byOption += QString("    %1) %2 ;;\n")
                                .arg(option.spellings().join(u'|'),
                                     forOffer(option, {"compopt +o default; return", "return",
                                                       "compopt +o default -o dirnames; return",
                                                       "words=$(_bodkin_matchers)"}));
        }
    }
    return QString(R"sh(_bodkin_matchers() { %1; }

%2() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} options='--help --version' words=
    [[ $word == = ]] && word=
    [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}
    case ${COMP_WORDS[1]} in
%3    esac
    ((COMP_CWORD == 1)) && words=%4
    [[ $word == -* ]] && words=$options
    case $before in
%5    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F %2 %6
)sh")
        .arg(listMatchers, functionName(program), byCommand, quoted(names.join(u' ')), byOption,
             program.name);
}

QString zshCompletion(const Program &program)
{
    const QString start =
        QString("#compdef %1\n\n_bodkin_matchers() { compadd \"$@\" -- $(%2) }\n\n")
            .arg(program.name, listMatchers);
    if (!program.hasCommands())
        return start + zshArguments(program, program.commands.front()) + u'\n';
    QString described;
    QString byCommand;
    for (const Command &command : program.commands) {
        described +=
            "        " + quoted(QString(command.name) + u':' + firstSentence(command.help)) + u'\n';
        byCommand += QString("%1)\n    %2 ;;\n").arg(command.name, zshArguments(program, command));
    }
    return start + QString(R"(if ((CURRENT == 2)); then
    local -a described=(
%1    )
    _describe command described
    return
fi
shift words
((CURRENT--))
case $words[1] in
%2esac
)")
                       .arg(described, byCommand);
}

QString fishCompletion(const Program &program)
{
    QString text = QString("function __bodkin_matchers\n    %1\nend\n\n").arg(listMatchers);
    const QString start = QString("complete -c ") + program.name;
    for (const Command &command : program.commands) {
        QString condition;
        if (program.hasCommands()) {
            text += start + " -n __fish_use_subcommand -f -a " + command.name + " -d " +
                    quoted(firstSentence(command.help)) + u'\n';
            condition = QString(" -n '__fish_seen_subcommand_from %1'").arg(command.name);
        }
        for (const Option &option : program.optionsOf(command)) {
            text += start + condition + " -l " + option.name;
            if (option.letter != 0)
                text += QString(" -s ") + QLatin1Char(option.letter);
            if (option.takesValue())
                text += forOffer(option, {" -x", " -r", " -x -a '(__fish_complete_directories)'",
                                          " -x -a '(__bodkin_matchers)'"});
            text += " -d " + quoted(firstSentence(option.help)) + u'\n';
        }
    }
    return text;
}

} // namespace bodkin::usage
