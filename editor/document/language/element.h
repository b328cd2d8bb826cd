#pragma once

#include "base/result.h"

#include <QByteArray>

#include <string>
#include <vector>

namespace bodkin::language {

/// An element of a definition's XML.
struct Element {
    enum class Extent : std::uint8_t { Whole, UpToMetadata };

    std::string name;
    std::vector<std::pair<std::string, std::string>> attributes;
    std::string text;
    std::vector<Element> children;
    qint64 line = 0;

    /// The root.
    static Result<Element> parse(const QByteArray &xml, Extent extent = Extent::Whole);

    /// Empty if it is not there.
    const std::string &attribute(std::string_view key) const;
    bool flag(std::string_view key, bool otherwise = false) const;
    /// The first of that name, or null.
    const Element *child(std::string_view childName) const;
};

} // namespace bodkin::language
