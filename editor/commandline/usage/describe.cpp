// Writes each program's man page and completions into the current folder.

#include "usage/completions.h"

#include <QFile>

namespace bodkin::usage {
namespace {

QString escaped(const QString &text)
{
    return "\\&" + QString(text)
                       .replace(u'\\', "\\e")
                       .replace(u'-', "\\-")
                       .replace(u'\'', "\\(aq")
                       .replace(u'~', "\\(ti");
}

QString entry(const QString &term, const QString &text)
{
    return (term.isEmpty() ? ".PP\n" : ".TP\n\\fB" + escaped(term) + "\\fR\n") + escaped(text) +
           u'\n';
}

QString manPage(const Program &program)
{
    const QString name = QString(program.name).replace(u'-', "\\-");
    QString page = QString(".TH %1 1 \"\" \"Bodkin " BODKIN_VERSION "\" \"User Commands\"\n"
                           ".SH NAME\n%2 \\- %3\n.SH SYNOPSIS\n.nf\n")
                       .arg(name.toUpper(), name, program.summary);
    for (const Command &command : program.commands)
        page += escaped(program.synopsis(command)) + u'\n';
    page += ".fi\n.SH DESCRIPTION\n";
    for (const Command &command : program.commands)
        page += entry(command.name, command.help);
    page += entry({}, program.notes);
    for (const Group &group : program.groups) {
        page += ".SH " + group.title().toUpper() + u'\n';
        for (const Option &option : group.options)
            page += entry(option.synopsis(), option.help);
    }
    for (const Section &section : program.sections) {
        page += QString(".SH %1\n").arg(section.title);
        for (const auto &[term, text] : section.entries)
            page += entry(term, text);
    }
    return page;
}

bool write(const QString &name, const QString &text)
{
    QFile file(name);
    if (file.open(QIODevice::WriteOnly) && file.write(text.toUtf8()) >= 0 && file.flush())
        return true;
    qCritical("describe: %s: %s", qPrintable(name), qPrintable(file.errorString()));
    return false;
}

} // namespace
} // namespace bodkin::usage

int main()
{
    using namespace bodkin::usage;
    for (const Program *program : {&editor(), &commandLine()}) {
        const QString name = program->name;
        if (!write(name + ".1", manPage(*program)) || !write(name, bashCompletion(*program)) ||
            !write(u'_' + name, zshCompletion(*program)) ||
            !write(name + ".fish", fishCompletion(*program)))
            return 1;
    }
    return 0;
}
