#include "language/corrections.h"

namespace bodkin::language {
namespace {

struct Correction {
    enum class Place : std::uint8_t { AfterId, FirstIncluded };

    std::string_view language;
    const char *context;
    Place place;
    const char *addition;
};

using enum Correction::Place;

constexpr const char *isString = R"( class="string")";
constexpr const char *escapedQuote = R"(<context><match>\\[\\'"]</match></context>)";

constexpr Correction corrections[] = {
    {"js-lit", "choice-regular-expression-literal", AfterId, isString},
    {"js-lit", "choice-template-literal", AfterId, isString},
    {"js-lit", "template-literals", AfterId, isString},
    {"js-lit", "_template-placeholders", AfterId, R"( class-disabled="string")"},
    {"python3", "double-quoted-raw-string", FirstIncluded, escapedQuote},
    {"python3", "single-quoted-raw-string", FirstIncluded, escapedQuote},
    {"python3", "multiline-double-quoted-raw-string", FirstIncluded, escapedQuote},
    {"python3", "multiline-single-quoted-raw-string", FirstIncluded, escapedQuote},
    // The name goes to a choice between $'…', which has escapes, and the context that had it.
    {"sh", "single-quoted-string", AfterId,
     R"(><include><context style-ref="string" class="string"><start>\$'</start><end>'</end>)"
     R"(<include><context><match>\\.</match></context></include></context>)"
     R"(<context ref="unescaped-string"/></include></context><context id="unescaped-string")"},
};

} // namespace

QByteArray corrected(std::string_view id, QByteArray xml)
{
    for (const Correction &one : corrections) {
        const QByteArray opening = QByteArray("<context id=\"") + one.context + '"';
        const qsizetype start = one.language == id ? xml.indexOf(opening) : -1;
        if (start < 0)
            continue;
        if (one.place == FirstIncluded) {
            const QByteArray include = "<include>";
            if (const qsizetype at = xml.indexOf(include, start);
                at >= 0 && at < xml.indexOf("</context>", start))
                xml.insert(at + include.size(), one.addition);
            continue;
        }
        // Another version of the definition may have the attribute already.
        const QByteArray tag = xml.mid(start, xml.indexOf('>', start) - start);
        if (const QByteArray addition = one.addition;
            !tag.contains(addition.left(addition.indexOf('=') + 1)))
            xml.insert(start + opening.size(), addition);
    }
    return xml;
}

} // namespace bodkin::language
