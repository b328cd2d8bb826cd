#include "view/clipboard.h"

#include "text/linebreaks.h"
#include "text/utf8.h"

namespace bodkin {
namespace {

/// Other programs get no more than this: it has to be converted on the UI thread.
constexpr Offset largestExport = 512 * MiB;

class RopeData : public QMimeData {
public:
    RopeData(Clip clip, std::string_view lineBreak)
        : m_clip(std::move(clip)), m_lineBreak(lineBreak)
    {
    }

    const Clip &clip() const { return m_clip; }
    std::string_view lineBreak() const { return m_lineBreak; }

    QStringList formats() const override
    {
        if (m_clip.text.size() > largestExport)
            return {"application/x-bodkin-text"};
        // Qt adds the first on X11, but under Wayland many programs ask for nothing else.
        return {"text/plain;charset=utf-8", "text/plain"};
    }

protected:
    QVariant retrieveData(const QString &type, QMetaType /*preferred*/) const override
    {
        if (!formats().contains(type) || m_clip.text.size() > largestExport)
            return {};
        return utf8::toQString(m_clip.text.toString());
    }

private:
    Clip m_clip;
    std::string_view m_lineBreak;
};

} // namespace

QMimeData *mimeDataFor(const Rope &text, Range range)
{
    return mimeDataFor(Clip{text.slice(range)}, text);
}

QMimeData *mimeDataFor(Clip clip, const Rope &source)
{
    return new RopeData(std::move(clip), source.summary().usualLineBreak());
}

std::optional<Clip> clipToPaste(const QMimeData *data, const Rope &target)
{
    const auto *own = dynamic_cast<const RopeData *>(data);
    if (own == nullptr && (data == nullptr || !data->hasText()))
        return std::nullopt;
    Clip clip = own != nullptr ? own->clip() : Clip{Rope(utf8::fromQString(data->text()))};
    const Rope &text = clip.text;
    if (clip.gap && clip.gap->text == target.summary())
        return clip;
    const std::string_view lineBreak = target.summary().usualLineBreak();
    const bool fits =
        text.summary().usualLineBreak() == lineBreak && !text.summary().hasMixedLineBreaks();
    if (fits || text.lineCount() == 1 ||
        (own != nullptr && (own->lineBreak() == lineBreak || target.lineCount() == 1)))
        return clip;
    Progress progress;
    return Clip{convertLineBreaks(text, lineBreak, progress)->text, clip.areLines};
}

} // namespace bodkin
