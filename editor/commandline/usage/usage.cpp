#include "usage/usage.h"

#include <QCommandLineParser>
#include <QCoreApplication>

#include <algorithm>

namespace bodkin::usage {
namespace {

/// `term`, and `text` from column `indent` on, wrapped to suit a terminal.
QString entry(const QString &term, const QString &text, qsizetype indent)
{
    constexpr qsizetype width = 80;
    QString lines;
    QString line = term;
    const auto breakLine = [&] { lines += std::exchange(line, {}) + u'\n'; };
    if (!term.isEmpty() && term.size() + 2 > indent)
        breakLine();
    for (const QString &word : text.split(u' ')) {
        if (line.size() + 1 + word.size() > width)
            breakLine();
        line = (line.size() > indent ? line + u' ' : line.leftJustified(indent)) + word;
    }
    return lines + line + u'\n';
}

} // namespace

QStringList Option::spellings() const
{
    const QString full = QString("--") + name;
    return letter != 0 ? QStringList{QString(u'-') + QLatin1Char(letter), full} : QStringList{full};
}

QString Option::synopsis() const
{
    if (implied != nullptr)
        return QString("--%1[=%2]").arg(name, value);
    return (spellings().join(", ") + u' ' + value).trimmed();
}

QString Group::title() const
{
    QString text = "Options";
    for (std::size_t i = 0; i < commands.size(); ++i) {
        text += i == 0 ? " for " : i + 1 < commands.size() ? ", " : " and ";
        text += QString::fromUtf8(commands[i].data(), std::ssize(commands[i]));
    }
    return text;
}

std::vector<Option> Program::optionsOf(const Command &command) const
{
    std::vector<Option> options;
    for (const Group &group : groups) {
        if (group.commands.empty() || std::ranges::count(group.commands, command.name) > 0)
            options.insert(options.end(), group.options.begin(), group.options.end());
    }
    return options;
}

QString Program::synopsis(const Command &command) const
{
    return QString("%1 %2 [OPTIONS] %3").arg(name, command.name, command.operands).simplified();
}

QString Program::help() const
{
    QString text = "Usage:\n";
    for (const Command &command : commands)
        text += "  " + synopsis(command) + u'\n';
    text += hasCommands() ? "\nCommands:\n" : "\n";
    for (const Command &command : commands)
        text += hasCommands() ? entry(QString("  ") + command.name, command.help, 16)
                              : entry({}, command.help, 0);
    for (const Group &group : groups) {
        text += u'\n' + group.title() + ":\n";
        for (const Option &option : group.options)
            text += entry("  " + option.synopsis(), option.help, 23);
    }
    return *notes != 0 ? text + u'\n' + entry({}, notes, 0) : text;
}

Status Program::parse(QCommandLineParser &parser, const Command &command,
                      std::span<char *const> words) const
{
    for (const Option &option : optionsOf(command)) {
        QStringList names{option.name};
        if (option.letter != 0)
            names.prepend(QString(QLatin1Char(option.letter)));
        parser.addOption({names, {}, option.value});
    }
    QStringList bytes;
    QStringList decoded;
    for (const char *word : words) {
        bytes.append(QString::fromLatin1(word));
        decoded.append(QString::fromUtf8(word));
    }
    const std::vector<Option> options = optionsOf(command);
    for (qsizetype i = 1; i < bytes.size() && bytes[i] != u"--"; ++i) {
        const auto option = std::ranges::find_if(
            options, [&](const Option &one) { return one.spellings().contains(bytes[i]); });
        if (option != options.end() && option->implied != nullptr)
            decoded[i] = bytes[i] += u'=' + QString(option->implied);
        i += option != options.end() && option->takesValue() ? 1 : 0;
    }
    if (parser.parse(bytes))
        return {};
    parser.parse(decoded); // for a message that can be read
    return Error::failed(
        QCoreApplication::translate("Usage", "%1 See %2 --help.").arg(parser.errorText(), name));
}

} // namespace bodkin::usage
