#include "language/definitionset.h"

#include "language/corrections.h"

#include <QCoreApplication>

namespace bodkin::language {
namespace {

struct Text {
    Q_DECLARE_TR_FUNCTIONS(Language)
};

constexpr std::size_t longestRegex = 1 * MiB;

} // namespace

struct DefinitionSet::RegexOptions {
    bool isCaseSensitive = true;
    bool isExtended = false;
    bool allowsDuplicateNames = false;

    RegexOptions changedBy(const Element &element) const
    {
        return {.isCaseSensitive = element.flag("case-sensitive", isCaseSensitive),
                .isExtended = element.flag("extended", isExtended),
                .allowsDuplicateNames = element.flag("dupnames", allowsDuplicateNames)};
    }
    std::string prefix() const
    {
        return std::string(isCaseSensitive ? "(?-i)" : "(?i)") + (isExtended ? "(?x)" : "(?-x)") +
               (allowsDuplicateNames ? "(?J)" : "");
    }
};

struct DefinitionSet::File {
    std::string id;
    bool isCorrection = false;
    Element root;
    RegexOptions options;
    std::string wordStart = "\\b";
    std::string wordEnd = "\\b";

    QString name() const { return QString::fromStdString(id + (isCorrection ? ".xml" : ".lang")); }
    std::string qualified(const std::string &name) const
    {
        return name.find(':') == std::string::npos ? id + ':' + name : name;
    }
};

DefinitionSet::DefinitionSet(const std::string &id, FetchDefinition fetch) : m_fetch(fetch)
{
    import(id, 0);
    contexts(Version::Installed) = contexts(Version::Current) = contexts(Version::Original);
    for (const auto &[name, node] : m_corrections)
        contexts(Version::Current)[name] = node;
    replaceIn(Version::Installed);
    replaceIn(Version::Current);
    if (!m_error) {
        const File &file = *m_files.lower_bound(id)->second;
        m_root = contextNamed({&file, &file.root}, id, Version::Current);
    }
}

DefinitionSet::~DefinitionSet() = default;

void DefinitionSet::fail(Node node, const QString &why)
{
    if (!m_error)
        m_error =
            Error::failed(Text::tr("%1, line %2: %3")
                              .arg(node.file->name(), QString::number(node.element->line), why));
}

void DefinitionSet::import(const std::string &id, int depth)
{
    if (m_error || m_files.contains(id))
        return;
    const auto fetched = m_fetch(id);
    auto corrections = correctionsFor(id);
    if (!fetched && (!corrections || depth == 0)) {
        m_error = fetched.error();
        return;
    }
    const File *own = fetched ? add(id, false, Element::parse(fetched->xml)) : nullptr;
    const File *correction = corrections ? add(id, true, std::move(*corrections)) : nullptr;
    if (own != nullptr)
        note({own, &own->root}, false, depth);
    if (correction != nullptr)
        note({correction, &correction->root}, !fetched || fetched->isCorrected, depth);
}

const DefinitionSet::File *DefinitionSet::add(const std::string &id, bool isCorrection,
                                              Result<Element> root)
{
    File &file = *m_files.emplace(id, std::make_unique<File>())->second;
    file.id = id;
    file.isCorrection = isCorrection;
    if (!root) {
        m_error = Error::failed(QStringLiteral("%1, %2").arg(file.name(), root.error().message));
        return nullptr;
    }
    file.root = std::move(*root);
    if (!isCorrection && file.root.attribute("version") != "2.0")
        fail({&file, &file.root}, Text::tr("Only version 2.0 of the format can be read."));
    if (const Element *options = file.root.child("default-regex-options"))
        file.options = file.options.changedBy(*options);
    if (const Element *word = file.root.child("keyword-char-class")) {
        file.wordStart = "(?<!" + word->text + ")(?=" + word->text + ')';
        file.wordEnd = "(?<=" + word->text + ")(?!" + word->text + ')';
    }
    return &file;
}

/// `isCorrected` says of a correction whether it takes the place of what is installed.
void DefinitionSet::note(Node node, bool isCorrected, int depth)
{
    const Element &element = *node.element;
    if (depth > 4 * deepestReference)
        return fail(node, Text::tr("References are nested too deeply."));
    for (const char *key : {"map-to", "style-ref", "ref", "id"}) {
        const std::string &name = element.attribute(key);
        if (const auto colon = name.find(':');
            colon != std::string::npos && !name.substr(colon).starts_with(":*"))
            import(name.substr(0, colon), depth + 1);
    }
    const std::string &id = element.attribute("id");
    const auto define = [&](Names &names) {
        if (isCorrection(node))
            names.try_emplace(node.file->qualified(id), node);
        else
            names[node.file->qualified(id)] = node;
    };
    if (element.name == "replace" && isCorrection(node) == isCorrected) {
        m_replacements.push_back(node);
    } else if (element.name == "style" && (isCorrected || !isCorrection(node))) {
        m_styles[node.file->qualified(id)] = node;
    } else if (element.name == "define-regex") {
        define(m_regexes);
    } else if (element.name == "context" && !id.empty() &&
               element.attribute("sub-pattern").empty()) {
        define(contexts(Version::Original));
        if (isCorrected)
            define(m_corrections);
    }
    for (const Element &child : element.children) {
        if (child.name != "keyword")
            note(node.with(child), isCorrected, depth + 1);
    }
}

void DefinitionSet::replaceIn(Version version)
{
    for (const Node &node : m_replacements) {
        const Node with = contextNamed(node, node.element->attribute("ref"), version);
        contexts(version)[node.file->qualified(node.element->attribute("id"))] = with;
    }
}

bool DefinitionSet::isRoot(Node node)
{
    return node.element->attribute("id") == node.file->id;
}

bool DefinitionSet::isCorrection(Node node)
{
    return node.file->isCorrection;
}

DefinitionSet::Node DefinitionSet::contextNamed(Node from, const std::string &name, Version version)
{
    const Names &names = contexts(version);
    if (const auto found = names.find(from.file->qualified(name)); found != names.end())
        return found->second;
    fail(from, Text::tr("There is no context “%1”.").arg(QString::fromStdString(name)));
    return from;
}

std::vector<std::string> DefinitionSet::stylesOf(Node node) const
{
    std::vector<std::string> names{node.file->qualified(node.element->attribute("style-ref"))};
    for (auto found = m_styles.find(names.back());
         found != m_styles.end() && std::ssize(names) < deepestReference;
         found = m_styles.find(names.back()))
        names.push_back(found->second.file->qualified(found->second.element->attribute("map-to")));
    return names;
}

std::string DefinitionSet::expanded(Node node, std::string_view source, RegexOptions options,
                                    int depth)
{
    std::string result = options.prefix();
    while (!source.empty() && !m_error) {
        std::size_t length = source[0] == '\\' ? 2 : 1;
        const std::size_t close = source.starts_with("\\%{") ? source.find('}') : 0;
        if (source.starts_with("\\%[") || source.starts_with("\\%]")) {
            result += source[2] == '[' ? node.file->wordStart : node.file->wordEnd;
            length = 3;
        } else if (close > 0 && close != std::string_view::npos &&
                   !source.substr(0, close).ends_with("@start")) {
            result += regexNamed(node, std::string(source.substr(3, close - 3)), depth + 1);
            length = close + 1;
        } else {
            result += source.substr(0, length);
        }
        source.remove_prefix(std::min(length, source.size()));
        if (result.size() > longestRegex)
            fail(node, Text::tr("A regular expression is too long."));
    }
    return result;
}

std::string DefinitionSet::regexNamed(Node from, const std::string &name, int depth)
{
    const std::string id = from.file->qualified(name);
    import(id.substr(0, id.find(':')), depth);
    const auto found = m_regexes.find(id);
    if (found == m_regexes.end() || depth > deepestReference) {
        fail(from,
             (found == m_regexes.end() ? Text::tr("There is no regular expression “%1”.")
                                       : Text::tr("The regular expression “%1” includes itself."))
                 .arg(QString::fromStdString(name)));
        return {};
    }
    const Node node = found->second;
    const RegexOptions options = node.file->options.changedBy(*node.element);
    return "(?:" + expanded(node, node.element->text, options, depth) +
           (options.isExtended ? "\n)" : ")");
}

std::string DefinitionSet::regexOf(Node node)
{
    return expanded(node, node.element->text, node.file->options.changedBy(*node.element));
}

std::string DefinitionSet::keywordsOf(Node node)
{
    const Element *prefix = node.element->child("prefix");
    const Element *suffix = node.element->child("suffix");
    std::string source = prefix != nullptr ? prefix->text : "\\%[";
    char separator = '(';
    for (const Element &child : node.element->children) {
        if (child.name == "keyword")
            source += std::exchange(separator, '|') + child.text;
    }
    return expanded(node, source + ')' + (suffix != nullptr ? suffix->text : "\\%]"),
                    node.file->options);
}

} // namespace bodkin::language
