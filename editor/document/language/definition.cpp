#include "language/definition.h"

#include "language/definitionset.h"

#include <QCoreApplication>

#include <set>

namespace bodkin::language {
namespace {

struct Text {
    Q_DECLARE_TR_FUNCTIONS(Language)
};

using Node = DefinitionSet::Node;
using Version = DefinitionSet::Version;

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

std::optional<Region> regionIn(const std::string &classes)
{
    const std::string padded = ' ' + classes + ' ';
    if (padded.find(" comment ") != std::string::npos)
        return Region::Comment;
    if (padded.find(" string ") != std::string::npos)
        return Region::String;
    return padded.find(" code ") != std::string::npos ? std::optional(Region::Code) : std::nullopt;
}

bool isSimple(const Element &context)
{
    return context.child("match") != nullptr || context.child("keyword") != nullptr;
}

bool hasPattern(const Element &context)
{
    return context.child("start") != nullptr || isSimple(context);
}

/// Whether a name had an ending, which it then loses.
bool takeEnding(std::string &name, std::string_view ending)
{
    const bool hasIt = name.ends_with(ending);
    name.resize(name.size() - (hasIt ? ending.size() : 0));
    return hasIt;
}

/// Builds the contexts that can be reached.
class Builder {
public:
    explicit Builder(DefinitionSet &set) : m_set(set) {}

    Result<GrammarPtr> build()
    {
        if (!m_set.error())
            contextFor(m_set.root(), classesOf(m_set.root(), m_set.root()));
        for (std::size_t i = 0; i < m_due.size() && !m_set.error(); ++i)
            build(m_due[i], m_grammar->contexts[i]);
        if (const std::optional<Error> &error = m_set.error())
            return *error;
        m_grammar->finish();
        return GrammarPtr(m_grammar);
    }

private:
    /// The rules of one context, as they are gathered.
    struct Inclusion {
        Context &into;
        bool isForColours = false;
        std::set<const Element *> opened; ///< A second copy of a rule could never match.
        std::set<const Element *> added;
        std::vector<Node> colours; ///< References that are left for the context's colours.
        std::uint64_t nextOnceBit = 1;
    };

    const Context *contextFor(Node node, const Classes &classes)
    {
        Context *&context = m_built[{node.element, classes.implies}];
        if (context == nullptr) {
            context = &m_grammar->contexts.emplace_back();
            context->classes = classes;
            m_due.push_back(node);
        }
        return context;
    }

    Style styleOf(Node node) const
    {
        for (const std::string &name : m_set.stylesOf(node)) {
            for (const auto &[common, style] : commonStyles) {
                if (name == common || (style == Style::Heading && name.starts_with(common)))
                    return style;
            }
        }
        return Style::Plain;
    }

    /// Many definitions give a comment or a string no class, but all give it a style.
    Classes classesOf(Node node, Node styled) const
    {
        Classes classes{.starts = regionIn(node.element->attribute("class")),
                        .suspends = regionIn(node.element->attribute("class-disabled"))};
        if (!classes.isEmpty())
            return classes;
        for (const std::string &name : m_set.stylesOf(styled)) {
            if (name == "def:comment")
                classes.implies = Region::Comment;
            else if (name == "def:string" || name == "def:character")
                classes.implies = Region::String;
        }
        return classes;
    }

    PatternPtr compiled(Node node, const std::string &source)
    {
        PatternPtr &pattern = m_patterns[source];
        if (!pattern) {
            if (const auto made = Pattern::compile(source))
                pattern = *made;
            else
                m_set.fail(
                    node, Text::tr("A regular expression is wrong: %1.").arg(made.error().message));
        }
        return pattern;
    }

    /// Returns a pattern with the groups of the end, even if that depends on the start.
    PatternPtr buildEnd(Node node, Context &context)
    {
        std::string rest = m_set.regexOf(node);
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
            context.start = compiled(node.with(*start), m_set.regexOf(node.with(*start)));
        else if (hasPattern(element))
            context.start = compiled(node, m_set.keywordsOf(node));
        context.isContainer = !isSimple(element);
        context.extendsParent = element.flag("extend-parent", true);
        context.endsParent = element.flag("end-parent");
        context.endsWithLine = element.flag("end-at-line-end");
        context.isFirstLineOnly = element.flag("first-line-only");
        context.isOnceOnly = element.flag("once-only");
        context.opensOnNextLine = element.flag("opens-on-next-line") && context.isContainer;
        context.joinsLines = element.flag("joins-lines");
        context.stylesOnlyInside = element.flag("style-inside") && context.isContainer;
        context.style = styleOf(node);
        const Element *endElement = element.child("end");
        const PatternPtr end = endElement != nullptr && context.start && context.isContainer
                                   ? buildEnd(node.with(*endElement), context)
                                   : nullptr;

        const Element *include = element.child("include");
        if (include == nullptr)
            return;
        for (const Element &child : include->children) {
            const std::string &group = child.attribute("sub-pattern");
            const bool isAtEnd = child.attribute("where") == "end";
            const Node part = node.with(child);
            if (const PatternPtr &pattern = isAtEnd ? end : context.start;
                pattern && !group.empty())
                (isAtEnd ? context.endParts : context.startParts)
                    .push_back({pattern->groups(group), styleOf(part), classesOf(part, part)});
        }
        if (context.isContainer)
            buildRules(node, context);
    }

    void buildRules(Node node, Context &context)
    {
        Inclusion inclusion{context};
        includeChildren(node, inclusion, 0);
        if (inclusion.colours.empty())
            return;
        context.colours = std::make_unique<Context>();
        Inclusion colours{*context.colours, true};
        for (const Node reference : inclusion.colours)
            include(reference, colours, 0);
    }

    void includeChildren(Node parent, Inclusion &inclusion, int depth)
    {
        const Element *list = parent.element->child("include");
        if (list == nullptr || !inclusion.opened.insert(parent.element).second)
            return;
        if (depth > DefinitionSet::deepestReference)
            return m_set.fail(parent, Text::tr("References are nested too deeply."));
        for (const Element &child : list->children) {
            if (child.name != "context" || !child.attribute("sub-pattern").empty() || m_set.error())
                continue;
            if (child.flag("colours-only") && !inclusion.isForColours)
                inclusion.colours.push_back(parent.with(child));
            else
                include(parent.with(child), inclusion, depth);
        }
    }

    void include(Node node, Inclusion &inclusion, int depth)
    {
        const bool isReference = !node.element->attribute("ref").empty();
        std::string name = node.element->attribute(isReference ? "ref" : "id");
        const bool wantsInstalled = takeEnding(name, "@installed") ||
                                    (inclusion.isForColours && !DefinitionSet::isCorrection(node));
        const bool wantsChildren = takeEnding(name, ":*");
        const Version version = wantsInstalled ? Version::Installed : Version::Current;
        const Node target =
            name.empty()
                ? node
                : m_set.contextNamed(node, name,
                                     node.element->flag("original") ? Version::Original : version);
        // A whole language within a string is interpolated into it.
        if (DefinitionSet::isRoot(target) && inclusion.into.classes.isEmpty())
            inclusion.into.classes.suspends = Region::String;
        if (wantsChildren || !hasPattern(*target.element))
            includeChildren(target, inclusion, depth + 1);
        else if (inclusion.added.insert(target.element).second)
            addRule(isReference ? node : target, target, inclusion);
    }

    void addRule(Node reference, Node target, Inclusion &inclusion)
    {
        const Node styled = reference.element->attribute("style-ref").empty() ? target : reference;
        const Classes classes = classesOf(target, styled);
        const Style style = styleOf(styled);
        // What a definition marks as wrong depends on rules that are not borrowed with it.
        if (inclusion.isForColours &&
            (!isSimple(*target.element) || !classes.isEmpty() || style == Style::Wrong))
            return;
        Rule rule{.context = contextFor(target, classes),
                  .style = style,
                  .mutesStyles = reference.element->flag("ignore-style")};
        if (target.element->flag("once-only")) {
            rule.onceBit = std::exchange(inclusion.nextOnceBit, inclusion.nextOnceBit << 1U);
            if (rule.onceBit == 0)
                m_set.fail(reference, Text::tr("More than 64 contexts in one are once-only."));
        }
        inclusion.into.rules.push_back(rule);
    }

    DefinitionSet &m_set;
    std::shared_ptr<Grammar> m_grammar = std::make_shared<Grammar>();
    std::vector<Node> m_due; ///< One for each of its contexts.
    std::map<std::pair<const Element *, std::optional<Region>>, Context *> m_built;
    std::map<std::string, PatternPtr> m_patterns;
};

} // namespace

Result<GrammarPtr> readDefinition(const std::string &id, FetchDefinition fetch)
{
    DefinitionSet set(id, fetch);
    return Builder(set).build();
}

} // namespace bodkin::language
