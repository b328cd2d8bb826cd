#include "walk/walk.h"

#include "base/numbers.h"
#include "walk/ignorerules.h"
#include "walk/worktree.h"

#include <QCoreApplication>

#include <dirent.h>

#include <cerrno>
#include <deque>
#include <set>

namespace bodkin {
namespace {

using Verdict = IgnoreRules::Verdict;

struct Text {
    Q_DECLARE_TR_FUNCTIONS(Walk)
};

/// The user's globs.
class Globs {
public:
    /// Returns whether it is well formed.
    bool add(const std::string &glob)
    {
        const bool excludes = glob.starts_with('!');
        m_includesAll = m_includesAll && excludes;
        auto patterns = expandBraces(std::string_view(glob).substr(excludes ? 1 : 0));
        if (!patterns)
            return false;
        return std::all_of(patterns->begin(), patterns->end(), [&](std::string &pattern) {
            pattern.erase(0, pattern.starts_with("./") ? 1 : 0);
            // To include a folder is to include what it holds.
            if (!excludes && pattern.ends_with('/'))
                pattern = (pattern.find('/') + 1 == pattern.size() ? "**/" : "") + pattern + "**";
            // One that can start at any depth would find the names of the folders above.
            Rule rule{.excludes = excludes,
                      .maySpellPath =
                          pattern.find('/') < pattern.size() - 1 && !pattern.starts_with("**/"),
                      .isAbsolute = pattern.starts_with('/')};
            // The backslash keeps a second `!` from negating.
            const bool isSound = rule.glob.add((pattern.starts_with('!') ? "\\" : "") + pattern,
                                               {.takesCharacters = true});
            m_rules.push_back(std::move(rule));
            return isSound;
        });
    }

    /// A glob may start at the folder that is searched, or spell the path as it is printed.
    bool admit(std::string_view inFolder, std::string_view printed, bool isFolder) const
    {
        printed.remove_prefix(printed.starts_with("./") ? 2 : 0);
        for (auto rule = m_rules.rbegin(); rule != m_rules.rend(); ++rule) {
            const auto spelt = printed.substr(rule->isAbsolute && printed.starts_with('/') ? 1 : 0);
            if (rule->glob.judge(inFolder, isFolder) == Verdict::Matched ||
                (rule->maySpellPath && rule->glob.judge(spelt, isFolder) == Verdict::Matched))
                return !rule->excludes;
        }
        return isFolder || m_includesAll;
    }

private:
    struct Rule {
        IgnoreRules glob;
        bool excludes = false;
        bool maySpellPath = false;
        bool isAbsolute = false;
    };

    std::vector<Rule> m_rules;
    bool m_includesAll = true;
};

/// An ignore file, and those that it overrides.
struct Layer {
    IgnoreRules rules;
    std::size_t start = 0; ///< Where in an absolute path the part begins that the rules see.
    std::shared_ptr<const Layer> weaker;
};

Verdict judge(const Layer *layer, std::string_view absolute, bool isFolder)
{
    Verdict verdict = Verdict::None;
    for (; layer != nullptr && verdict == Verdict::None; layer = layer->weaker.get())
        verdict = layer->rules.judge(absolute.substr(layer->start), isFolder);
    return verdict;
}

/// The rules that hold in a folder.
struct Rules {
    std::shared_ptr<const Layer> own; ///< From .ignore files, which override git's.
    std::shared_ptr<const Layer> git;
    bool isInWorkTree = false;
    bool ignoresCase = false;

    bool ignore(std::string_view absolute, bool isFolder) const
    {
        const Verdict verdict = judge(own.get(), absolute, isFolder);
        return (verdict != Verdict::None ? verdict : judge(git.get(), absolute, isFolder)) ==
               Verdict::Matched;
    }
};

struct Name {
    std::string text;
    unsigned char type = DT_UNKNOWN;
};

/// Returns errno, or 0.
int list(const std::string &folder, std::vector<Name> &names)
{
    DIR *const stream = opendir(folder.c_str());
    if (stream == nullptr)
        return errno;
    const dirent *entry = nullptr;
    while (errno = 0, (entry = readdir(stream)) != nullptr) {
        Name name{entry->d_name, entry->d_type};
        if (name.type == DT_UNKNOWN) {
            struct stat status{};
            status.st_mode = S_IFREG; // If this fails, opening it will tell what is wrong.
            lstat((folder + '/' + name.text).c_str(), &status);
            name.type = IFTODT(status.st_mode);
        }
        if (std::string_view(name.text) != "." && std::string_view(name.text) != "..")
            names.push_back(std::move(name));
    }
    const int error = errno;
    closedir(stream);
    std::sort(names.begin(), names.end(),
              [](const Name &a, const Name &b) { return a.text < b.text; });
    return error;
}

bool has(const std::vector<Name> &names, std::string_view wanted)
{
    return std::ranges::binary_search(names, wanted, {},
                                      [](const Name &name) { return std::string_view(name.text); });
}

/// The new content of a file that another Bodkin is saving.
bool isStaged(std::string_view name)
{
    constexpr std::string_view start = ".bodkin-";
    return name.starts_with(start) && name.size() >= start.size() + 16 &&
           name.find_first_not_of("0123456789abcdef-", start.size()) == std::string_view::npos;
}

std::string withSlash(const std::string &folder)
{
    return folder.ends_with('/') ? folder : folder + '/';
}

} // namespace

class Walk::State {
public:
    State(std::vector<std::string> paths, FileFilter filter)
        : m_paths(std::move(paths)), m_filter(std::move(filter))
    {
        for (const std::string &glob : m_filter.globs)
            m_globs.add(glob);
    }

    std::optional<Entry> next()
    {
        while (m_errors.empty()) {
            if (m_levels.empty()) {
                if (m_nextPath == m_paths.size())
                    return std::nullopt;
                const std::string &path = m_paths[m_nextPath++];
                if (!isFolder(path))
                    return Entry{path, true};
                start(path);
            } else if (Level &level = m_levels.back(); level.next == level.names.size()) {
                m_levels.pop_back();
            } else if (const Name &name = level.names[level.next++]; admit(level, name)) {
                if (name.type == DT_REG)
                    return Entry{m_path};
                enter(level.rules, false);
            }
        }
        Entry failed = std::move(m_errors.front());
        m_errors.pop_front();
        return failed;
    }

    Skipped skipped;

private:
    struct Level {
        Rules rules;
        std::size_t pathLength = 0;
        std::size_t absoluteLength = 0;
        std::vector<Name> names;
        std::size_t next = 0;
    };

    void start(const std::string &path)
    {
        std::error_code error;
        Rules rules;
        m_absolute = std::filesystem::canonical(path, error);
        for (std::size_t slash = 0; slash < m_absolute.size() && m_absolute != "/";
             slash = m_absolute.find('/', slash + 1)) {
            const std::string above = m_absolute.substr(0, slash + 1);
            addRules(rules, above, above, [](auto) { return true; });
        }
        m_path = path;
        m_rootLength = withSlash(path).size();
        enter(rules, true);
    }

    void enter(const Rules &outer, bool isNamed)
    {
        Level level{outer};
        if (const int error = list(m_path, level.names))
            m_errors.push_back(
                {m_path, false, Error::fromSystem(Text::tr("Cannot read the folder"), error)});
        if (!isNamed && has(level.names, "HEAD") && isRepository(m_path))
            return;
        m_path = withSlash(m_path);
        m_absolute = withSlash(m_absolute);
        level.pathLength = m_path.size();
        level.absoluteLength = m_absolute.size();
        addRules(level.rules, m_path, m_absolute,
                 [&](std::string_view wanted) { return has(level.names, wanted); });
        m_levels.push_back(std::move(level));
    }

    void addRules(Rules &rules, const std::string &folder, const std::string &absolute,
                  const auto &mayHave)
    {
        if (m_filter.withIgnored)
            return;
        const auto add = [&](std::shared_ptr<const Layer> &layer, const std::string &file) {
            if (auto parsed = IgnoreRules::parse(read(file), {.ignoresCase = rules.ignoresCase});
                !parsed.isEmpty())
                layer = std::make_shared<Layer>(Layer{std::move(parsed), absolute.size(), layer});
        };
        if (const auto tree = mayHave(".git") ? WorkTree::at(absolute, folder) : std::nullopt;
            tree && (tree->isSound || !rules.isInWorkTree)) {
            rules = {rules.own, nullptr, true, tree->ignoresCase};
            for (const Path &file : tree->excludeFiles)
                add(rules.git, file);
        }
        if (std::error_code error; rules.isInWorkTree && mayHave(".gitignore") &&
                                   !std::filesystem::is_symlink(folder + ".gitignore", error))
            add(rules.git, folder + ".gitignore");
        if (mayHave(".ignore"))
            add(rules.own, folder + ".ignore");
    }

    std::string read(const std::string &path)
    {
        if (std::error_code error; !std::filesystem::is_regular_file(path, error))
            return {};
        const File file = File::openToRead(path.c_str());
        auto content = file.isOpen() ? file.readAll() : std::nullopt;
        if (const int error = errno; !content)
            m_errors.push_back(
                {path, false,
                 Error::fromSystem(
                     QCoreApplication::translate("Walk", "Cannot read the ignore rules"), error)});
        return std::move(content).value_or("");
    }

    /// Makes the name the current path.
    bool admit(const Level &level, const Name &name)
    {
        m_path.resize(level.pathLength);
        m_path += name.text;
        m_absolute.resize(level.absoluteLength);
        m_absolute += name.text;
        const bool isFolder = name.type == DT_DIR;
        if (const std::string &only = m_filter.only;
            !only.empty() && (isFolder ? !only.starts_with(m_path + '/') : only != m_path))
            return false;
        if (isNameOfRepository(name.text) || isStaged(name.text) ||
            !m_globs.admit(std::string_view(m_path).substr(m_rootLength), m_path, isFolder))
            return false;
        if (!m_filter.withHidden && name.text.starts_with('.'))
            ++skipped.hidden;
        else if (level.rules.ignore(m_absolute, isFolder))
            ++skipped.ignored;
        else if (!isFolder && name.type != DT_REG)
            ++skipped.special;
        else
            return true;
        return false;
    }

    std::vector<std::string> m_paths;
    std::size_t m_nextPath = 0;
    FileFilter m_filter;
    Globs m_globs;
    std::vector<Level> m_levels;
    std::deque<Entry> m_errors;
    std::string m_path;
    std::string m_absolute;
    std::size_t m_rootLength = 0;
};

Status FileFilter::check() const
{
    for (const std::string &glob : globs) {
        if (!Globs().add(glob))
            return Error::failed(
                Text::tr("The glob “%1” is empty, leaves a bracket or brace open, or "
                         "has too many alternatives.")
                    .arg(displayName(glob)));
    }
    return {};
}

bool FileFilter::globsAdmit(std::string_view path) const
{
    Globs all;
    for (const std::string &glob : globs)
        all.add(glob);
    path.remove_prefix(path.starts_with("./") ? 2 : 0);
    for (auto end = path.find('/', 1); end != std::string_view::npos;
         end = path.find('/', end + 1)) {
        if (!all.admit(path.substr(0, end), path.substr(0, end), true))
            return false;
    }
    return all.admit(path, path, false);
}

Status checkAllReplaceable(const std::vector<std::string> &paths)
{
    std::set<Path> outside; // Folders, so that a long list of files costs little.
    for (const std::string &path : paths) {
        const Path target = resolved(path);
        const Path folder = isFolder(path) ? target : target.parent_path();
        if (path == "-" ||
            (outside.contains(folder) && !isNameOfRepository(target.filename().native())))
            continue;
        std::error_code error;
        const Path real = std::filesystem::canonical(target, error);
        if (error)
            continue;
        const auto repository = repositoryAround(real);
        if (!repository)
            outside.insert(folder);
        else if (*repository == real)
            return Error::failed(
                Text::tr(
                    "%1 is the store of a version control system, which a replace could damage.")
                    .arg(displayName(real)));
        else if (!isEditedByHand(real, *repository))
            return Error::failed(Text::tr("%1 belongs to %2, the store of a version control "
                                          "system, which a replace could damage.")
                                     .arg(displayName(path), displayName(*repository)));
    }
    return {};
}

Status checkReplaceable(const std::string &path)
{
    return checkAllReplaceable({path});
}

QString Skipped::description() const
{
    QStringList parts;
    const auto add = [&](Offset count, const QString &words) {
        if (count > 0)
            parts << words.arg(grouped(count));
    };
    add(ignored, Text::tr("%1 ignored"));
    add(hidden, Text::tr("%1 hidden"));
    add(binary, Text::tr("%1 binary"));
    add(compressed, Text::tr("%1 compressed"));
    add(special, special == 1 ? Text::tr("%1 link or device") : Text::tr("%1 links or devices"));
    add(withoutLanguage, Text::tr("%1 of no known language"));
    if (parts.isEmpty())
        return {};
    const QString last = parts.takeLast();
    return parts.isEmpty() ? Text::tr("Skipped %1.").arg(last)
                           : Text::tr("Skipped %1 and %2.").arg(parts.join(u", "), last);
}

Skipped &Skipped::operator+=(const Skipped &other)
{
    return *this = {ignored + other.ignored, hidden + other.hidden,
                    binary + other.binary,   compressed + other.compressed,
                    special + other.special, withoutLanguage + other.withoutLanguage};
}

Walk::Walk(std::vector<std::string> paths, const FileFilter &filter)
    : m_state(std::make_unique<State>(std::move(paths), filter))
{
}

Walk::~Walk() = default;

std::optional<Walk::Entry> Walk::next()
{
    return m_state->next();
}

const Skipped &Walk::skipped() const
{
    return m_state->skipped;
}

bool isFolder(const std::string &path)
{
    std::error_code error;
    return path != "-" && std::filesystem::is_directory(path, error);
}

} // namespace bodkin
