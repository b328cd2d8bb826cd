#pragma once

#include "base/result.h"

#include <bodkin/extensions.h>

#include <QCoreApplication>

#include <map>
#include <memory>
#include <span>
#include <vector>

namespace bodkin {

class Matcher;
using MatcherPtr = std::shared_ptr<const Matcher>;
/// Values for a matcher's parameters, by name. Those left out take their defaults.
using Parameters = std::map<QString, std::int64_t>;

/// A loaded plugin whose descriptor has been checked. Its library stays loaded until the program
/// ends, since a scan that was abandoned may still be running in it.
class Matcher {
    Q_DECLARE_TR_FUNCTIONS(Matcher)

public:
    enum class Kind : std::uint8_t {
        Literal = BODKIN_KIND_LITERAL,
        Regex = BODKIN_KIND_REGEX,
        TermList = BODKIN_KIND_TERM_LIST,
        Approximate = BODKIN_KIND_APPROXIMATE,
        Code = BODKIN_KIND_CODE,
    };

    /// The error says why the file is no usable plugin.
    static Result<MatcherPtr> load(const QString &path);

    QString path() const { return m_path; }
    QString id() const { return QString::fromUtf8(m_raw.id); }
    QString name() const { return QString::fromUtf8(m_raw.name); }
    QString description() const { return QString::fromUtf8(m_raw.description); }
    QString preprocessing() const { return QString::fromUtf8(m_raw.preprocessing); }
    QString matching() const { return QString::fromUtf8(m_raw.matching); }
    Kind kind() const { return static_cast<Kind>(m_raw.kind); }
    /// Whether patterns are in a language of their own: they are not folded, and their
    /// replacement is a template.
    bool hasSyntax() const { return kind() == Kind::Regex || kind() == Kind::Code; }
    /// The kind as the command line spells it.
    QString kindName() const;
    int rank() const { return m_raw.rank; }
    bool can(std::uint32_t capability) const { return (m_raw.capabilities & capability) != 0; }

    std::span<const bodkin_parameter> parameters() const
    {
        return {m_raw.parameters, m_raw.parameter_count};
    }
    /// One value for each declared parameter, or what is wrong with the given ones.
    Result<std::vector<std::int64_t>> resolve(const Parameters &given) const;

    /// These are null where the plugin lacks the extension.
    const bodkin_captures *captures() const { return m_captures; }
    const bodkin_cuts *cuts() const { return m_cuts; }
    const bodkin_horizon *horizon() const { return m_horizon; }
    const bodkin_language *language() const { return m_language; }
    const bodkin_plan *plan() const { return m_plan; }
    const bodkin_regions *regions() const { return m_regions; }
    const bodkin_spellings *spellings() const { return m_spellings; }
    const bodkin_trace *trace() const { return m_trace; }
    bool needsLanguage() const { return m_language != nullptr || m_regions != nullptr; }

    const bodkin_matcher &raw() const { return m_raw; }

private:
    Matcher(QString path, const bodkin_matcher &raw);

    static QString findFault(const bodkin_matcher *raw);

    QString m_path;
    const bodkin_matcher &m_raw;
    const bodkin_captures *m_captures = nullptr;
    const bodkin_cuts *m_cuts = nullptr;
    const bodkin_horizon *m_horizon = nullptr;
    const bodkin_language *m_language = nullptr;
    const bodkin_plan *m_plan = nullptr;
    const bodkin_regions *m_regions = nullptr;
    const bodkin_spellings *m_spellings = nullptr;
    const bodkin_trace *m_trace = nullptr;
};

} // namespace bodkin
