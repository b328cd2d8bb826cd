#include "look/theme.h"

#include <array>

namespace bodkin {
namespace {

QColor blend(const QColor &base, const QColor &tint, float amount)
{
    const auto mix = [&](float a, float b) { return a + (b - a) * amount; };
    return QColor::fromRgbF(mix(base.redF(), tint.redF()), mix(base.greenF(), tint.greenF()),
                            mix(base.blueF(), tint.blueF()));
}

QPalette makePalette(QColor window, QColor base, QColor text, QColor accent)
{
    QPalette palette(blend(window, Qt::white, 0.05F), window);
    for (const auto role :
         {QPalette::Text, QPalette::WindowText, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, blend(window, text, 0.4F));
    }
    palette.setColor(QPalette::Base, base);
    palette.setColor(QPalette::ToolTipBase, base);
    palette.setColor(QPalette::AlternateBase, blend(base, text, 0.04F));
    palette.setColor(QPalette::PlaceholderText, blend(base, text, 0.55F));
    palette.setColor(QPalette::Highlight, accent);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, blend(accent, text, 0.3F));
    return palette;
}

} // namespace

Theme::Theme(const QPalette &palette)
    : isDark(palette.color(QPalette::Base).lightness() < 128), text(palette.color(QPalette::Text)),
      background(palette.color(QPalette::Base)), faint(blend(background, text, 0.58F)),
      rule(blend(background, text, 0.16F)), gutter(blend(background, text, 0.04F)),
      currentLine(blend(background, text, 0.05F)),
      selection(blend(background, palette.color(QPalette::Active, QPalette::Highlight),
                      isDark ? 0.55F : 0.33F)),
      scope(blend(background, palette.color(QPalette::Active, QPalette::Highlight),
                  isDark ? 0.2F : 0.12F)),
      keyword(isDark ? 0x7DB7FF : 0x0B57C2), escape(isDark ? 0xF2B071 : 0x9C4A00),
      current(isDark ? Mark{0x9A4A00, 0xFFC07A} : Mark{0xFFAB4A, 0x6E3400}),
      occurrence{blend(background, text, 0.1F), blend(background, text, 0.5F)},
      good(isDark ? Mark{0x1D5230, 0x7EE2A0} : Mark{0xC8F2D0, 0x14692E}),
      bad(isDark ? Mark{0x63272B, 0xFF9A9A} : Mark{0xFFD7D5, 0xB3261E})
{
}

QPalette Theme::lightPalette()
{
    return makePalette(0xF0F0F0, 0xFFFFFF, 0x1B1B1B, 0x2F74C8);
}

QPalette Theme::darkPalette()
{
    return makePalette(0x2D2F33, 0x1D1F22, 0xE4E4E4, 0x3574C4);
}

Theme::Mark Theme::group(int number) const
{
    // None is the orange of the current match, or the green of a preview.
    constexpr std::array hues{210, 285, 175, 335, 245, 60};
    const int hue = hues.at(static_cast<std::size_t>(number + 5) % hues.size());
    if (isDark)
        return {QColor::fromHsl(hue, 130, 70), QColor::fromHsl(hue, 220, 190)};
    return {QColor::fromHsl(hue, 240, 215), QColor::fromHsl(hue, 230, 75)};
}

Theme::Mark Theme::match(std::int64_t term) const
{
    // The golden angle keeps any few neighbouring terms far apart.
    const auto hue = static_cast<int>((52 + term * 137) % 360);
    if (isDark)
        return {QColor::fromHsl(hue, 150, 52), QColor::fromHsl(hue, 160, 125)};
    return {QColor::fromHsl(hue, 255, 200), QColor::fromHsl(hue, 200, 100)};
}

} // namespace bodkin
