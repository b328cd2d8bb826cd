#include "findbar/syntaxhelp.h"

#include "look/widgets.h"

#include <QCoreApplication>
#include <QFontDatabase>
#include <QGridLayout>
#include <QScreen>

namespace bodkin {
namespace {

class SyntaxHelp : public QFrame {
    Q_DECLARE_TR_FUNCTIONS(SyntaxHelp)

public:
    SyntaxHelp(QWidget *parent, Matcher::Kind kind)
        : QFrame(parent, Qt::Popup), m_grid(new QGridLayout(this))
    {
        setAttribute(Qt::WA_DeleteOnClose);
        setFrameShape(QFrame::StyledPanel);
        setAccessibleName(tr("Syntax reminder"));
        m_grid->setVerticalSpacing(2);
        m_grid->setHorizontalSpacing(14);
        kind == Matcher::Kind::Code ? addCode() : addRegex();
        addSection(
            tr("Replacement"),
            {
                {"$0  $1  ${name}", tr("the match; a group")},
                {R"(\U  \L  \E  \u  \l)", tr("upper or lower case until \\E, or for one letter")},
                {R"(\#  \###)", tr("1, 2, 3…; 001, 002, 003…")},
                {R"(\n  \t  \u2013)", tr("line break, tab, a character by its code")},
                {R"($$  \\)", tr("a dollar sign; a backslash")},
            });
    }

private:
    void addRegex()
    {
        addSection(tr("Pattern (PCRE2)"),
                   {
                       {R"(.  \d  \w  \s)", tr("any character, digit, word character, space")},
                       {"[a-z]  [^,]", tr("one of these; any but these")},
                       {"*  +  ?  {2,5}", tr("repeat; add ? for as few as possible")},
                       {R"(^  $  \b  \n)", tr("line start, line end, word edge, line break")},
                       {"(a|b)  (?<name>…)", tr("a group with a number, or with a name")},
                       {"(?=…)  (?<=…)", tr("followed by; preceded by (! for not)")},
                       {R"(\K)", tr("start the match here")},
                   });
    }

    void addCode()
    {
        addSection(tr("Pattern (code with holes)"),
                   {
                       {"f(${a}, ${b})", tr("one argument each, however it is spaced")},
                       {"f(${all...})", tr("any number of arguments, or none")},
                       {"${x} == NULL", tr("at either end, one operand")},
                       {R"("${text}")", tr("what is in a string")},
                       {"max(${x}, ${x})", tr("the same tokens twice")},
                       {"$${", tr("${ itself")},
                   });
    }

    void addSection(const QString &title,
                    std::initializer_list<std::pair<QString, QString>> entries)
    {
        QLabel *heading = plainLabel(title, this);
        QFont bold = font();
        bold.setBold(true);
        heading->setFont(bold);
        heading->setContentsMargins(0, m_grid->count() > 0 ? 8 : 0, 0, 0);
        m_grid->addWidget(heading, m_grid->rowCount(), 0, 1, 2);
        for (const auto &[syntax, meaning] : entries) {
            const int row = m_grid->rowCount();
            QLabel *code = plainLabel(syntax, this);
            code->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
            m_grid->addWidget(code, row, 0);
            m_grid->addWidget(plainLabel(meaning, this), row, 1);
        }
    }

    QGridLayout *m_grid;
};

} // namespace

void showSyntaxHelp(QWidget *anchor, Matcher::Kind kind)
{
    auto *help = new SyntaxHelp(anchor, kind);
    help->adjustSize();
    const QRect screen = anchor->screen()->availableGeometry();
    const QPoint corner =
        anchor->mapToGlobal(QPoint(anchor->width() - help->width(), -help->height()));
    help->move(std::max(corner.x(), screen.left()), std::max(corner.y(), screen.top()));
    help->show();
}

} // namespace bodkin
