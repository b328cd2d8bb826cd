#include "view/clipboard.h"

#include "text/linebreaks.h"
#include "text/utf8.h"

namespace bodkin {
namespace {

/// Other programs get no more than this: it has to be converted on the UI thread.
constexpr Offset largestExport = 512 * MiB;

class RopeData : public QMimeData {
public:
    RopeData(Rope text, std::string_view lineBreak, bool areLines)
        : m_text(std::move(text)), m_lineBreak(lineBreak), m_areLines(areLines)
    {
    }

    const Rope &rope() const { return m_text; }
    std::string_view lineBreak() const { return m_lineBreak; }

    bool areLines() const { return m_areLines; }

    QStringList formats() const override
    {
        if (m_text.size() > largestExport)
            return {"application/x-bodkin-text"};
        // Qt adds the first on X11, but under Wayland many programs ask for nothing else.
        return {"text/plain;charset=utf-8", "text/plain"};
    }

protected:
    QVariant retrieveData(const QString &type, QMetaType /*preferred*/) const override
    {
        if (!formats().contains(type) || m_text.size() > largestExport)
            return {};
        return utf8::toQString(m_text.toString());
    }

private:
    Rope m_text;
    std::string_view m_lineBreak;
    bool m_areLines;
};

} // namespace

QMimeData *mimeDataFor(const Rope &text, Range range)
{
    return mimeDataForPart(text.slice(range), text, false);
}

QMimeData *mimeDataForPart(const Rope &part, const Rope &source, bool areLines)
{
    return new RopeData(part, source.summary().usualLineBreak(), areLines);
}

bool holdsWholeLines(const QMimeData *data)
{
    const auto *own = dynamic_cast<const RopeData *>(data);
    return own != nullptr && own->areLines();
}

std::optional<Rope> textToPaste(const QMimeData *data, const Rope &target)
{
    const auto *own = dynamic_cast<const RopeData *>(data);
    if (own == nullptr && (data == nullptr || !data->hasText()))
        return std::nullopt;
    Rope text = own != nullptr ? own->rope() : Rope(utf8::fromQString(data->text()));
    const std::string_view lineBreak = target.summary().usualLineBreak();
    const bool fits =
        text.summary().usualLineBreak() == lineBreak && !text.summary().hasMixedLineBreaks();
    if (fits || text.lineCount() == 1 ||
        (own != nullptr && (own->lineBreak() == lineBreak || target.lineCount() == 1)))
        return text;
    Progress progress;
    return convertLineBreaks(text, lineBreak, progress)->text;
}

} // namespace bodkin
