#include "findinfiles/listmessage.h"

#include "base/numbers.h"

#include <QClipboard>
#include <QGuiApplication>

namespace bodkin {
namespace {

constexpr qsizetype mostShown = 6;

} // namespace

QString abridged(const QStringList &lines)
{
    if (lines.size() <= mostShown)
        return lines.join(u'\n');
    return lines.first(mostShown).join(u'\n') + u'\n' +
           MessageBar::tr("And %1 more.").arg(grouped(lines.size() - mostShown));
}

void showList(MessageBar &bar, const QStringList &lines, MessageBar::Tone tone,
              std::vector<MessageBar::Button> buttons)
{
    if (lines.size() > mostShown)
        buttons.push_back({MessageBar::tr("Copy the List"),
                           [lines] { QGuiApplication::clipboard()->setText(lines.join(u'\n')); }});
    bar.showMessage(abridged(lines), tone, buttons);
}

} // namespace bodkin
