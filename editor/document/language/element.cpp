#include "language/element.h"

#include <QCoreApplication>
#include <QXmlStreamReader>

namespace bodkin::language {
namespace {

/// The installed definitions go 16 deep.
constexpr std::size_t deepest = 200;

} // namespace

Result<Element> Element::parse(const QByteArray &xml, Extent extent)
{
    QXmlStreamReader reader(xml);
    reader.setNamespaceProcessing(false);
    std::vector<Element> open;
    while (!reader.atEnd()) {
        reader.readNext();
        if (reader.isStartElement()) {
            if (extent == Extent::UpToMetadata && open.size() == 1 &&
                reader.qualifiedName() != u"metadata")
                return std::move(open.front());
            if (open.size() == deepest)
                reader.raiseError(
                    QCoreApplication::translate("Language", "Elements are nested too deeply."));
            Element &element = open.emplace_back();
            element.name = reader.qualifiedName().toUtf8().toStdString();
            element.line = reader.lineNumber();
            for (const QXmlStreamAttribute &attribute : reader.attributes())
                element.attributes.emplace_back(attribute.qualifiedName().toUtf8().toStdString(),
                                                attribute.value().toUtf8().toStdString());
        } else if (reader.isCharacters() && !open.empty()) {
            open.back().text += reader.text().toUtf8().toStdString();
        } else if (reader.isEndElement() && !open.empty()) {
            Element done = std::move(open.back());
            open.pop_back();
            if (open.empty())
                return done;
            open.back().children.push_back(std::move(done));
        }
    }
    return Error::failed(QCoreApplication::translate("Language", "line %1: %2")
                             .arg(reader.lineNumber())
                             .arg(reader.errorString()));
}

const std::string &Element::attribute(std::string_view key) const
{
    static const std::string none;
    for (const auto &[own, value] : attributes) {
        if (own == key)
            return value;
    }
    return none;
}

bool Element::flag(std::string_view key, bool otherwise) const
{
    const std::string &value = attribute(key);
    return value.empty() ? otherwise : value == "true" || value == "TRUE" || value == "True";
}

const Element *Element::child(std::string_view childName) const
{
    const auto found = std::ranges::find(children, childName, &Element::name);
    return found != children.end() ? &*found : nullptr;
}

} // namespace bodkin::language
