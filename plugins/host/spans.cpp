#include "host/spans.h"

#include <QStringList>

namespace bodkin::conformance {

QString quote(std::string_view bytes)
{
    constexpr std::size_t most = 200;
    QString result = "\"";
    for (const char c : bytes.substr(0, most)) {
        const bool plain = c >= ' ' && c <= '~' && c != '"' && c != '\\';
        result += plain ? QString(QChar::fromLatin1(c))
                        : QString::asprintf("\\x%02X", static_cast<unsigned char>(c));
    }
    return result + (bytes.size() > most ? QString("\"… (%1 bytes)").arg(bytes.size()) : "\"");
}

QString describe(const Spans &spans)
{
    QStringList parts;
    for (std::size_t i = 0; i < std::min<std::size_t>(spans.size(), 12); ++i)
        parts.append(QString("%1–%2").arg(spans[i].first).arg(spans[i].second));
    return spans.empty() ? "nothing" : parts.join(u", ") + (spans.size() > 12 ? ", …" : "");
}

Result<Spans> scanAll(const CompiledPattern &pattern, ScanRequest request)
{
    // The suite's texts are all code, for a matcher that asks.
    const auto noRegion = [](std::size_t, std::size_t) {
        return Result<bodkin_region>(bodkin_region{});
    };
    const FindRegion regions = noRegion;
    request.regions = &regions;
    request.language = suiteLanguage;
    Spans spans;
    const Status status = pattern.scan(request, [&](std::span<const bodkin_match> matches) {
        for (const bodkin_match &match : matches)
            spans.emplace_back(match.start, match.end);
        return true;
    });
    return status ? Result<Spans>(std::move(spans)) : status.error();
}

} // namespace bodkin::conformance
