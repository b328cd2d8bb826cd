#pragma once

#include "filesearch/foldersearch.h"
#include "host/matcherregistry.h"
#include "scan/searcher.h"
#include "usage/usage.h"

#include <QCommandLineParser>

namespace bodkin::cli {

/// One command's arguments.
class Arguments {
    Q_DECLARE_TR_FUNCTIONS(Arguments)

public:
    /// A pattern from a file becomes the first operand. The name of a file of pairs or of a recipe
    /// becomes the first two.
    Status parse(std::span<char *const> words, const usage::Command &command);

    bool has(const QString &flag) const { return m_parser.isSet(flag); }
    /// The same for a flag that the command may not have.
    bool isGiven(const QString &flag) const { return m_known.contains(flag) && has(flag); }
    /// The values of an option, as they were given.
    std::vector<std::string> bytesOf(const QString &option) const;
    const std::vector<std::string> &operands() const { return m_operands; }
    /// The operands from `first` on, or "-" if there are none.
    std::vector<std::string> files(std::size_t first) const;

    Result<MatcherRegistry> registry(const std::optional<QString> &onlyFor = {}) const;
    Result<std::optional<Encoding>> encoding() const;
    /// With the filter and the encoding, but no paths.
    Result<FolderQuery> folderQuery() const;
    /// The value of an option that counts something.
    Result<Offset> number(const QString &option, Offset otherwise) const;
    /// For the pattern in the first operand.
    Result<SearcherPtr> searcher() const
    {
        return searcher(m_operands.front(), Matcher::Kind::Literal);
    }
    /// `usual` is the kind of matcher if none is named.
    Result<SearcherPtr> searcher(const std::string &pattern, Matcher::Kind usual) const;

private:
    Status readPatternFiles();
    Status narrow(Query &query) const;
    QStringList values(const QString &option) const;

    QCommandLineParser m_parser;
    QStringList m_known;
    std::vector<std::string> m_operands;
};

} // namespace bodkin::cli
