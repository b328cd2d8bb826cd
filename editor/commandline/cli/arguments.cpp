#include "cli/arguments.h"

#include "cli/input.h"
#include "language/catalogue.h"
#include "scan/options.h"

#include <QFileInfo>

namespace bodkin::cli {
namespace {

QString decoded(const QString &bytes)
{
    return QString::fromUtf8(bytes.toLatin1());
}

} // namespace

Status Arguments::parse(std::span<char *const> words, const usage::Command &command)
{
    if (Status status = usage::commandLine().parse(m_parser, command, words); !status)
        return status;
    for (const QString &operand : m_parser.positionalArguments())
        m_operands.push_back(operand.toLatin1().toStdString());
    for (const usage::Option &option : usage::commandLine().optionsOf(command))
        m_known << option.name;
    if (!isGiven("pairs") && !isGiven("recipe"))
        return isGiven("file") ? readPatternFiles() : Status();
    const QStringList names = m_parser.values("pairs") + m_parser.values("recipe");
    if (names.size() > 1 || has("file"))
        return Error::failed(tr("Give only one of --pairs, --recipe and -f, and only once."));
    if (names.front() == u'-' && std::ranges::count(files(0), "-") > 0 && !has("changed") &&
        !has("files-from"))
        return Error::failed(tr("Standard input cannot be the text as well; name a file."));
    m_operands.insert(m_operands.begin(), 2, names.front().toLatin1().toStdString());
    return {};
}

Status Arguments::readPatternFiles()
{
    std::string pattern;
    std::string_view separator;
    for (const QString &value : m_parser.values("file")) {
        const std::string name = value.toLatin1().toStdString();
        Progress progress;
        auto input = TextStream::open(name, std::nullopt);
        const auto text = input ? input->reader().readAll(progress) : input.error();
        if (!text)
            return Error::failed(nameForMessages(name) + ": " + text.error().message);
        const FileFacts &facts = input->reader().facts();
        if (facts.isPacked())
            return Error::failed(nameForMessages(name) + ": " + facts.announcement());
        if (facts.isInDoubt())
            tell(nameForMessages(name) + ": " + facts.announcement());
        const Offset lines = text->lineCount();
        const bool endsInBreak = lines > 1 && text->lineStart(lines - 1) == text->size();
        for (Offset line = 0; line < lines - (endsInBreak ? 1 : 0); ++line) {
            pattern += std::exchange(separator, "\n");
            pattern += text->toString({text->lineStart(line), text->lineEnd(line)});
        }
    }
    if (pattern.empty())
        tell(tr("The pattern file is empty, so nothing can match."));
    m_operands.insert(m_operands.begin(), std::move(pattern));
    return {};
}

std::vector<std::string> Arguments::files(std::size_t first) const
{
    if (m_operands.size() <= first)
        return {"-"};
    return {m_operands.begin() + static_cast<std::ptrdiff_t>(first), m_operands.end()};
}

QStringList Arguments::values(const QString &option) const
{
    QStringList result = m_parser.values(option);
    std::transform(result.begin(), result.end(), result.begin(), decoded);
    return result;
}

std::vector<std::string> Arguments::bytesOf(const QString &option) const
{
    std::vector<std::string> all;
    for (const QString &value : m_parser.values(option))
        all.push_back(value.toLatin1().toStdString());
    return all;
}

Result<MatcherRegistry> Arguments::registry(const std::optional<QString> &onlyFor) const
{
    const QStringList extra = values("plugin-dir");
    for (const QString &folder : extra) {
        if (!QFileInfo(folder).isDir())
            return Error::failed(tr("--plugin-dir: there is no folder “%1”.").arg(folder));
    }
    const QStringList folders = MatcherRegistry::standardFolders(extra);
    return onlyFor ? MatcherRegistry::forChoosing(*onlyFor, folders) : MatcherRegistry(folders);
}

Result<std::optional<Encoding>> Arguments::encoding() const
{
    if (!has("encoding"))
        return std::optional<Encoding>();
    const auto named = Encoding::named(values("encoding").back());
    return named ? Result(std::optional(*named)) : named.error();
}

Result<FolderQuery> Arguments::folderQuery() const
{
    FileFilter filter{
        .withHidden = has("hidden"), .withIgnored = has("no-ignore"), .withBinary = has("binary")};
    filter.globs = bytesOf("glob");
    if (const Status status = filter.check(); !status)
        return status.error();
    const auto chosen = encoding();
    return chosen ? Result(FolderQuery{.filter = filter, .encoding = *chosen}) : chosen.error();
}

Result<Offset> Arguments::number(const QString &option, Offset otherwise) const
{
    if (!has(option))
        return otherwise;
    const QString value = values(option).back();
    bool isNumber = false;
    const Offset number = value.toLongLong(&isNumber);
    if (!isNumber || number < 0)
        return Error::failed(tr("-%1 takes a number from 0 up, not “%2”.")
                                 .arg(option.size() > 1 ? u'-' + option : option, value));
    return number;
}

Status Arguments::narrow(Query &query) const
{
    if (isGiven("max-count")) {
        const auto most = number("max-count", 0);
        if (!most)
            return most.error();
        query.maxCount = *most;
    }
    if (!isGiven("on-lines") && !isGiven("not-on-lines"))
        return {};
    const auto plugins = registry();
    if (!plugins)
        return plugins.error();
    for (const bool mustMatch : {true, false}) {
        for (const std::string &pattern : bytesOf(mustMatch ? "on-lines" : "not-on-lines"))
            query.lineRules.push_back(
                {plugins->preferred(Matcher::Kind::Regex), pattern, mustMatch});
    }
    return {};
}

Result<SearcherPtr> Arguments::searcher(const std::string &pattern, Matcher::Kind usual) const
{
    const QString id = has("matcher") ? values("matcher").back() : QString();
    const bool isByKind = id.isEmpty() && usual != Matcher::Kind::Literal;
    const auto plugins = isByKind ? registry() : registry(id);
    if (!plugins)
        return plugins.error();
    const MatcherPtr preferred = isByKind ? plugins->preferred(usual) : nullptr;
    if (isByKind && !preferred)
        return Error::failed(tr("No matcher for lists of terms is installed."));
    const auto matcher = isByKind ? preferred : plugins->choose(id);
    if (!matcher) {
        for (const auto &rejected : plugins->rejected())
            tell(tr("skipped %1: %2").arg(rejected.path, rejected.reason));
        return matcher.error();
    }
    if (!has("matcher") && (*matcher)->kind() != usual)
        return Error::failed(tr("No literal matcher is installed; choose another with --matcher."));

    Query query{.matcher = *matcher, .pattern = pattern};
    const QStringList given = m_parser.optionNames();
    for (const OptionInfo &info : searchOptions()) {
        if (given.contains(info.flag) || given.contains(QChar(info.letter)))
            info.setIn(query, !info.isOnIn(query));
    }
    for (const QString &setting : values("set")) {
        bool isNumber = false;
        query.parameters[setting.section(u'=', 0, 0)] =
            setting.section(u'=', 1).toLongLong(&isNumber);
        if (!isNumber)
            return Error::failed(
                tr("--set takes NAME=VALUE with a whole number, not “%1”.").arg(setting));
    }
    if (has("in")) {
        const QString keys = values("in").join(u',');
        const auto within = regionsWithKeys(keys);
        if (!within)
            return Error::failed(
                tr("--in takes code, comments or strings, joined by commas; not “%1”.").arg(keys));
        query.within = *within;
    }
    if (has("language")) {
        query.language = values("language").back();
        if (const auto language = Catalogue::installed().find(query.language); !language)
            return language.error();
    }
    if (const Status status = narrow(query); !status)
        return status.error();
    auto searcher = Searcher::compile(query);
    if (searcher && (*searcher)->needsLanguage() && Catalogue::installed().isEmpty())
        return Catalogue::installed().whyUndetected();
    return searcher;
}

} // namespace bodkin::cli
