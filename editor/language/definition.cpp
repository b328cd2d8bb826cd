#include "language/definition.h"

#include "language/element.h"

#include <QCoreApplication>

#include <map>
#include <set>

namespace bodkin::language {
namespace {

struct Text {
    Q_DECLARE_TR_FUNCTIONS(Language)
};

// Both are far beyond what the installed definitions need.
constexpr int deepestReference = 100;
constexpr std::size_t longestRegex = 1 * MiB;

constexpr std::pair<std::string_view, Style> commonStyles[] = {
    {"def:comment", Style::Comment},
    {"def:doc-comment-element", Style::Comment},
    {"def:string", Style::String},
    {"def:character", Style::String},
    {"def:inline-code", Style::String},
    {"def:preformatted-section", Style::String},
    {"def:special-char", Style::Escape},
    {"def:note", Style::Escape},
    {"def:warning", Style::Escape},
    {"def:constant", Style::Constant},
    {"def:statement", Style::Keyword},
    {"def:list-marker", Style::Keyword},
    {"def:type", Style::Type},
    {"def:emphasis", Style::Type},
    {"def:strong-emphasis", Style::Type},
    {"def:identifier", Style::Function},
    {"def:link-text", Style::Function},
    {"def:preprocessor", Style::Preprocessor},
    {"def:thematic-break", Style::Preprocessor},
    {"def:heading", Style::Heading},
    {"def:net-address", Style::Link},
    {"def:link-destination", Style::Link},
    {"def:insertion", Style::Inserted},
    {"diff:added-line", Style::Inserted},
    {"def:deletion", Style::Wrong},
    {"diff:removed-line", Style::Wrong},
    {"def:error", Style::Wrong},
};

struct RegexOptions {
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

struct File {
    std::string id;
    Element root;
    RegexOptions options;
    std::string wordStart = "\\b";
    std::string wordEnd = "\\b";

    std::string qualified(const std::string &name) const
    {
        return name.find(':') == std::string::npos ? id + ':' + name : name;
    }
};

/// An element, and where it stands.
struct Node {
    const File *file = nullptr;
    const Element *element = nullptr;
};

std::optional<Region> regionIn(const std::string &classes)
{
    const std::string padded = ' ' + classes + ' ';
    if (padded.find(" comment ") != std::string::npos)
        return Region::Comment;
    return padded.find(" string ") != std::string::npos ? std::optional(Region::String)
                                                        : std::nullopt;
}

Classes classesOf(const Element &element)
{
    return {.starts = regionIn(element.attribute("class")),
            .suspends = regionIn(element.attribute("class-disabled"))};
}

bool hasPattern(const Element &context)
{
    return context.child("start") != nullptr || context.child("match") != nullptr ||
           context.child("keyword") != nullptr;
}

/// It first notes every name in every file that is referred to, as any of them may replace a
/// context of another. Then it builds the contexts that can be reached. The first error sticks.
class Reader {
public:
    explicit Reader(FetchDefinition fetch) : m_fetch(fetch) {}

    Result<GrammarPtr> read(const std::string &id)
    {
        import(id, 0);
        m_current = m_contexts;
        for (const Node &node : m_replacements) {
            const Node with = contextNamed(node, node.element->attribute("ref"), m_current);
            m_current[node.file->qualified(node.element->attribute("id"))] = with;
        }
        if (!m_error) {
            const File &file = m_files.at(id);
            contextFor(contextNamed({&file, &file.root}, id, m_current));
        }
        for (std::size_t i = 0; i < m_due.size() && !m_error; ++i)
            build(m_due[i], m_grammar->contexts[i]);
        if (m_error)
            return *m_error;
        m_grammar->finish();
        return GrammarPtr(m_grammar);
    }

private:
    using Names = std::map<std::string, Node>;

    void fail(Node node, const QString &why)
    {
        if (!m_error)
            m_error = Error::failed(Text::tr("%1.lang, line %2: %3")
                                        .arg(QString::fromStdString(node.file->id),
                                             QString::number(node.element->line), why));
    }

    void import(const std::string &id, int depth)
    {
        if (m_error || m_files.contains(id))
            return;
        const auto xml = m_fetch(id);
        auto root = xml ? Element::parse(*xml) : xml.error();
        if (!root) {
            m_error =
                xml ? Error::failed(QStringLiteral("%1.lang, %2")
                                        .arg(QString::fromStdString(id), root.error().message))
                    : xml.error();
            return;
        }
        File &file = m_files[id] = {id, std::move(*root)};
        if (file.root.attribute("version") != "2.0")
            fail({&file, &file.root}, Text::tr("Only version 2.0 of the format can be read."));
        if (const Element *options = file.root.child("default-regex-options"))
            file.options = file.options.changedBy(*options);
        if (const Element *word = file.root.child("keyword-char-class")) {
            file.wordStart = "(?<!" + word->text + ")(?=" + word->text + ')';
            file.wordEnd = "(?<=" + word->text + ")(?!" + word->text + ')';
        }
        note({&file, &file.root}, depth);
    }

    void note(Node node, int depth)
    {
        const Element &element = *node.element;
        if (depth > 4 * deepestReference)
            return fail(node, Text::tr("References are nested too deeply."));
        for (const char *key : {"map-to", "style-ref", "ref", "id"}) {
            const std::string &name = element.attribute(key);
            if (const auto colon = name.find(':');
                colon != std::string::npos && name.substr(colon) != ":*")
                import(name.substr(0, colon), depth + 1);
        }
        const std::string &id = element.attribute("id");
        if (element.name == "replace")
            m_replacements.push_back(node);
        else if (element.name == "style")
            m_styles[node.file->qualified(id)] = node;
        else if (element.name == "define-regex")
            m_regexes[node.file->qualified(id)] = node;
        else if (element.name == "context" && !id.empty() &&
                 element.attribute("sub-pattern").empty())
            m_contexts[node.file->qualified(id)] = node;
        for (const Element &child : element.children) {
            if (child.name != "keyword")
                note({node.file, &child}, depth + 1);
        }
    }

    Node contextNamed(Node from, const std::string &name, const Names &names)
    {
        if (const auto found = names.find(from.file->qualified(name)); found != names.end())
            return found->second;
        fail(from, Text::tr("There is no context “%1”.").arg(QString::fromStdString(name)));
        return from;
    }

    const Context *contextFor(Node node)
    {
        Context *&context = m_built[node.element];
        if (context == nullptr) {
            context = &m_grammar->contexts.emplace_back();
            m_due.push_back(node);
        }
        return context;
    }

    Style styleOf(Node node) const
    {
        std::string name = node.file->qualified(node.element->attribute("style-ref"));
        for (int depth = 0; depth < deepestReference; ++depth) {
            for (const auto &[common, style] : commonStyles) {
                if (name == common || (style == Style::Heading && name.starts_with(common)))
                    return style;
            }
            const auto found = m_styles.find(name);
            if (found == m_styles.end())
                break;
            name = found->second.file->qualified(found->second.element->attribute("map-to"));
        }
        return Style::Plain;
    }

    /// With its options in front, and everything but references to a start spelt out.
    std::string expanded(Node node, std::string_view source, RegexOptions options, int depth = 0)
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

    std::string regexNamed(Node from, const std::string &name, int depth)
    {
        const std::string id = from.file->qualified(name);
        import(id.substr(0, id.find(':')), depth);
        const auto found = m_regexes.find(id);
        if (found == m_regexes.end() || depth > deepestReference) {
            fail(from, (found == m_regexes.end()
                            ? Text::tr("There is no regular expression “%1”.")
                            : Text::tr("The regular expression “%1” includes itself."))
                           .arg(QString::fromStdString(name)));
            return {};
        }
        const Node node = found->second;
        const RegexOptions options = node.file->options.changedBy(*node.element);
        return "(?:" + expanded(node, node.element->text, options, depth) +
               (options.isExtended ? "\n)" : ")");
    }

    std::string sourceOf(Node node)
    {
        return expanded(node, node.element->text, node.file->options.changedBy(*node.element));
    }

    std::string keywordsOf(Node node)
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

    PatternPtr compiled(Node node, const std::string &source)
    {
        PatternPtr &pattern = m_patterns[source];
        if (!pattern) {
            if (const auto made = Pattern::compile(source))
                pattern = *made;
            else
                fail(node,
                     Text::tr("A regular expression is wrong: %1.").arg(made.error().message));
        }
        return pattern;
    }

    /// Returns a pattern with the groups of the end, even if that depends on the start.
    PatternPtr buildEnd(Node node, Context &context)
    {
        std::string rest = sourceOf(node);
        std::string sample;
        for (auto close = rest.find("@start}"); close != std::string::npos;
             close = rest.find("@start}")) {
            const auto open = rest.rfind("\\%{", close);
            if (open == std::string::npos)
                break;
            context.endPieces.push_back({rest.substr(0, open), context.start->groups(rest.substr(
                                                                   open + 3, close - open - 3))});
            sample += rest.substr(0, open) + 'x';
            rest.erase(0, close + std::string_view("@start}").size());
        }
        if (context.endPieces.empty())
            return context.end = compiled(node, rest);
        context.endPieces.push_back({rest});
        return compiled(node, sample + rest);
    }

    void build(Node node, Context &context)
    {
        const Element &element = *node.element;
        const Element *match = element.child("match");
        const Element *start = match != nullptr ? match : element.child("start");
        if (start != nullptr)
            context.start = compiled({node.file, start}, sourceOf({node.file, start}));
        else if (hasPattern(element))
            context.start = compiled(node, keywordsOf(node));
        context.isContainer = match == nullptr && element.child("keyword") == nullptr;
        context.extendsParent = element.flag("extend-parent", true);
        context.endsParent = element.flag("end-parent");
        context.endsWithLine = element.flag("end-at-line-end");
        context.isFirstLineOnly = element.flag("first-line-only");
        context.isOnceOnly = element.flag("once-only");
        context.stylesOnlyInside = element.flag("style-inside") && context.isContainer;
        context.style = styleOf(node);
        context.classes = classesOf(element);
        const Element *endElement = element.child("end");
        const PatternPtr end = endElement != nullptr && context.start && context.isContainer
                                   ? buildEnd({node.file, endElement}, context)
                                   : nullptr;

        const Element *include = element.child("include");
        if (include == nullptr)
            return;
        for (const Element &child : include->children) {
            const std::string &group = child.attribute("sub-pattern");
            const bool isAtEnd = child.attribute("where") == "end";
            if (const PatternPtr &pattern = isAtEnd ? end : context.start;
                pattern && !group.empty())
                (isAtEnd ? context.endParts : context.startParts)
                    .push_back(
                        {pattern->groups(group), styleOf({node.file, &child}), classesOf(child)});
        }
        Inclusion inclusion{context};
        if (context.isContainer)
            includeChildren(node, inclusion, 0);
    }

    struct Inclusion {
        Context &into;
        std::set<const Element *> opened; ///< A second copy of a rule could never match.
        std::set<const Element *> added;
        std::uint64_t nextOnceBit = 1;
    };

    void includeChildren(Node parent, Inclusion &inclusion, int depth)
    {
        const Element *include = parent.element->child("include");
        if (include == nullptr || !inclusion.opened.insert(parent.element).second)
            return;
        if (depth > deepestReference)
            return fail(parent, Text::tr("References are nested too deeply."));
        for (const Element &child : include->children) {
            if (child.name != "context" || !child.attribute("sub-pattern").empty() || m_error)
                continue;
            const Node node{parent.file, &child};
            const bool isReference = !child.attribute("ref").empty();
            std::string name = child.attribute(isReference ? "ref" : "id");
            const bool wantsChildren = name.ends_with(":*");
            name.resize(name.size() - (wantsChildren ? 2 : 0));
            const Node target =
                name.empty()
                    ? node
                    : contextNamed(node, name, child.flag("original") ? m_contexts : m_current);
            if (wantsChildren || !hasPattern(*target.element))
                includeChildren(target, inclusion, depth + 1);
            else if (inclusion.added.insert(target.element).second)
                addRule(isReference ? node : target, target, inclusion);
        }
    }

    void addRule(Node reference, Node target, Inclusion &inclusion)
    {
        const bool isRestyled = !reference.element->attribute("style-ref").empty();
        Rule rule{.context = contextFor(target),
                  .style = styleOf(isRestyled ? reference : target),
                  .mutesStyles = reference.element->flag("ignore-style")};
        if (target.element->flag("once-only")) {
            rule.onceBit = std::exchange(inclusion.nextOnceBit, inclusion.nextOnceBit << 1U);
            if (rule.onceBit == 0)
                fail(reference, Text::tr("More than 64 contexts in one are once-only."));
        }
        inclusion.into.rules.push_back(rule);
    }

    FetchDefinition m_fetch;
    std::optional<Error> m_error;
    std::map<std::string, File> m_files;
    Names m_styles;
    Names m_regexes;
    Names m_contexts;
    Names m_current; ///< The contexts after the replacements.
    std::vector<Node> m_replacements;

    std::shared_ptr<Grammar> m_grammar = std::make_shared<Grammar>();
    std::vector<Node> m_due; ///< One for each of its contexts.
    std::map<const Element *, Context *> m_built;
    std::map<std::string, PatternPtr> m_patterns;
};

} // namespace

Result<GrammarPtr> readDefinition(const std::string &id, FetchDefinition fetch)
{
    return Reader(fetch).read(id);
}

} // namespace bodkin::language
