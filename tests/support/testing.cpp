#include "support/testing.h"

#include "base/vectors.h"
#include "support/vectortargets.h"

#include <QDir>
#include <QTemporaryDir>

#include <fstream>

namespace bodkin::testing {
namespace {

std::atomic<std::int64_t> allowedVectors = -1;

const QTemporaryDir &home()
{
    static const QTemporaryDir folder;
    return folder;
}

[[gnu::constructor]] void isolate()
{
    for (const char *name : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_CACHE_HOME",
                             "XDG_RUNTIME_DIR"})
        qputenv(name, home().path().toUtf8());
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("LC_ALL", "C.UTF-8");
    qunsetenv("BODKIN_PLUGIN_PATH");
    qunsetenv("XDG_CURRENT_DESKTOP");
    qunsetenv("QT_QPA_PLATFORMTHEME");
    static const QtMessageHandler usual = qInstallMessageHandler(
        [](QtMsgType type, const QMessageLogContext &context, const QString &text) {
            if (!text.startsWith(
                    u"This plugin does not support")) // says the offscreen platform, often
                usual(type, context, text);
        });
}

} // namespace

std::vector<VectorTarget> vectorTargets()
{
    std::vector<VectorTarget> targets{
        {"AVX-512", HWY_AVX3}, {"AVX2", HWY_AVX2}, {"SSE4", HWY_SSE4}, {"SSSE3", HWY_SSSE3}};
    std::erase_if(targets, [](const VectorTarget &target) {
        return (detectVectorTargets() & target.bit) == 0;
    });
    targets.push_back({"baseline", 0});
    return targets;
}

void useVectorTarget(std::int64_t bit)
{
    allowedVectors = bit;
}

MatcherRegistry &registry()
{
    static MatcherRegistry shipped({MATCHER_DIR});
    return shipped;
}

MatcherPtr matcher(const QString &id)
{
    const auto found = registry().choose(id);
    if (!found)
        qFatal("%s", qPrintable(found.error().message));
    return *found;
}

std::vector<MatcherPtr> literalMatchers()
{
    auto all = registry().matchers();
    std::erase_if(all, [](const MatcherPtr &one) { return one->kind() != Matcher::Kind::Literal; });
    all.push_back(testPlugin("example"));
    return all;
}

QString testPluginFolder(const QString &name)
{
    return TEST_PLUGIN_DIR "/" + name;
}

MatcherPtr testPlugin(const QString &name)
{
    return *Matcher::load(testPluginFolder(name) + u'/' + name + ".so");
}

std::filesystem::path freshFolder()
{
    static int count = 0;
    const QString path = home().filePath(QString("folder%1").arg(++count));
    QDir().mkpath(path);
    return path.toStdString();
}

void writeFile(const std::filesystem::path &path, std::string_view bytes)
{
    std::ofstream(path, std::ios::binary) << bytes;
}

std::string readFile(const std::filesystem::path &path)
{
    std::error_code error;
    const auto size = std::filesystem::file_size(path, error);
    std::string content(error ? 0 : size, '\0');
    std::ifstream(path, std::ios::binary).read(content.data(), std::ssize(content));
    return content;
}

QByteArray bytes(std::string_view text)
{
    return {text.data(), std::ssize(text)};
}

std::string repeated(std::string_view text, std::size_t times)
{
    return bytes(text).repeated(static_cast<qsizetype>(times)).toStdString();
}

QString describe(std::span<const Range> ranges)
{
    QStringList parts;
    for (const Range range : ranges)
        parts.append(QString::number(range.begin) + u'-' + QString::number(range.end));
    return parts.join(u' ');
}

std::vector<Range> allMatches(const MatchIndex &index)
{
    std::vector<Range> ranges;
    const Status status = index.visit(0, Cancellation(), [&](Offset, std::span<const Match> match) {
        ranges.push_back(match.front());
        return true;
    });
    if (!status || std::ssize(ranges) != index.count())
        ranges.push_back({-1, -1});
    return ranges;
}

QString find(const Query &query, const Rope &text, const Tuning &tuning, std::optional<Range> scope)
{
    Subject subject(text);
    subject.setScope(scope.value_or(text.all()));
    Progress progress;
    const auto searcher = Searcher::compile(query, scope.has_value());
    const auto index =
        searcher ? MatchIndex::build(*searcher, subject, progress, tuning) : searcher.error();
    return index ? describe(allMatches(**index)) : "error: " + index.error().message;
}

std::string Random::text(std::span<const std::string_view> alphabet, std::size_t length)
{
    std::string result;
    while (length-- > 0)
        result += pick(alphabet);
    return result;
}

std::string Random::anyBytes(std::size_t length)
{
    std::string result(length, '\0');
    std::generate(result.begin(), result.end(), [this] { return static_cast<char>(below(256)); });
    return result;
}

Range Random::rangeIn(Offset size)
{
    return Selection{below(size + 1), below(size + 1)}.range();
}

Rope Random::fragmented(std::string_view text)
{
    Rope rope;
    for (std::size_t length = 0; !text.empty(); text.remove_prefix(length)) {
        length = std::min(text.size(), 260 + below<std::size_t>(300));
        rope = rope + Rope(text.substr(0, length));
    }
    return rope;
}

} // namespace bodkin::testing

std::int64_t bodkin_allowed_vectors()
{
    return bodkin::testing::allowedVectors;
}
