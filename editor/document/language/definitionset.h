#pragma once

#include "language/definition.h"
#include "language/element.h"

#include <map>

namespace bodkin::language {

/// A definition with all that it refers to and their corrections, and what each name in them stands
/// for. Any of them may replace a context of another, so all are read first. The first error
/// sticks.
class DefinitionSet {
public:
    /// Far beyond what the installed definitions need.
    static constexpr int deepestReference = 100;

    struct File;

    /// An element, and where it stands.
    struct Node {
        const File *file = nullptr;
        const Element *element = nullptr;

        Node with(const Element &other) const { return {file, &other}; }
    };

    /// Which context a name stands for.
    enum class Version : std::uint8_t {
        Original,  ///< As its file has it.
        Installed, ///< After the replacements.
        Current,   ///< After the corrections too.
    };

    DefinitionSet(const std::string &id, FetchDefinition fetch);
    DefinitionSet(const DefinitionSet &) = delete;
    DefinitionSet &operator=(const DefinitionSet &) = delete;
    ~DefinitionSet();

    const std::optional<Error> &error() const { return m_error; }
    void fail(Node node, const QString &why);

    /// Not after an error.
    Node root() const { return m_root; }
    /// Whether it is the outermost context of some language.
    static bool isRoot(Node node);
    static bool isCorrection(Node node);
    Node contextNamed(Node from, const std::string &name, Version version);

    /// Its style, and those that it maps to in turn.
    std::vector<std::string> stylesOf(Node node) const;
    /// With its options in front, and everything but references to a start spelt out.
    std::string regexOf(Node node);
    std::string keywordsOf(Node node);

private:
    struct RegexOptions;
    using Names = std::map<std::string, Node>;

    void import(const std::string &id, int depth);
    const File *add(const std::string &id, bool isCorrection, Result<Element> root);
    void note(Node node, bool isCorrected, int depth);
    void replaceIn(Version version);
    Names &contexts(Version version) { return m_contexts.at(static_cast<std::size_t>(version)); }
    std::string expanded(Node node, std::string_view source, RegexOptions options, int depth = 0);
    std::string regexNamed(Node from, const std::string &name, int depth);

    FetchDefinition m_fetch;
    std::optional<Error> m_error;
    std::multimap<std::string, std::unique_ptr<File>> m_files;
    Node m_root;
    Names m_styles;
    Names m_regexes;
    std::array<Names, 3> m_contexts;
    Names m_corrections;
    std::vector<Node> m_replacements;
};

} // namespace bodkin::language
