#include "walk/worktree.h"

#include "walk/glob.h"

#include <pwd.h>

#include <algorithm>
#include <array>
#include <cstdlib>

namespace bodkin {
namespace {

std::string contentOf(const Path &path)
{
    const File file = File::openToRead(path.c_str());
    return file.isOpen() ? file.readAll().value_or("") : "";
}

std::string firstLineOf(const Path &path)
{
    const std::string content = contentOf(path);
    return content.substr(0, content.find_first_of("\r\n"));
}

std::string variable(const char *name, const std::string &otherwise = {})
{
    const char *value = std::getenv(name);
    return value != nullptr && *value != '\0' ? value : otherwise;
}

std::string lowered(std::string_view text)
{
    return QByteArray(text.data(), std::ssize(text)).toLower().toStdString();
}

bool isTrue(std::string_view value)
{
    const std::string word = lowered(value);
    return !word.empty() && word != "false" && word != "no" && word != "off" && word != "0";
}

std::string withHome(const std::string &path)
{
    if (!path.starts_with('~'))
        return path;
    const std::size_t end = std::min(path.find('/'), path.size());
    if (end == 1)
        return variable("HOME") + path.substr(end);
    passwd entry{};
    passwd *user = nullptr;
    std::array<char, 4 * KiB> room{};
    getpwnam_r(path.substr(1, end - 1).c_str(), &entry, room.data(), room.size(), &user);
    return user != nullptr ? user->pw_dir + path.substr(end) : path;
}

/// `.git`, or what it points to in a submodule or a linked work tree.
std::optional<Path> gitFolderOf(const Path &top)
{
    std::error_code error;
    Path folder = top / ".git";
    if (const std::string line = firstLineOf(folder); line.starts_with("gitdir: "))
        folder = top / line.substr(8);
    return std::filesystem::is_directory(folder, error) ? std::optional(folder) : std::nullopt;
}

Path commonFolderOf(const Path &gitFolder)
{
    return gitFolder / firstLineOf(gitFolder / "commondir");
}

/// Git looks at its folder's real path, and at the one by which the shell has reached it.
std::vector<std::string> spellingsOf(const Path &gitFolder, const Path &top, const Path &typed)
{
    std::error_code error;
    std::vector<std::string> spellings{canonical(gitFolder, error), gitFolder.lexically_normal()};
    const Path shell = variable("PWD");
    for (const Path &spelt : {shell, (shell / typed).lexically_normal()}) {
        if (gitFolder == top / ".git" && spelt.is_absolute() && equivalent(spelt, top, error))
            spellings.push_back(spelt / ".git");
    }
    return spellings;
}

/// The settings that bear on ignoring. A later one overrides an earlier one.
struct Settings {
    Path gitFolder;
    std::vector<std::string> spellings;
    std::string excludesFile;
    bool ignoresCase = false;
    std::vector<std::string> remotes;
    /// A condition may ask for a remote that is set after it, so it takes these from a first pass.
    std::vector<std::string> allRemotes;
    int includesLeft = 100; ///< Files may include each other.

    void readAll()
    {
        if (!isTrue(variable("GIT_CONFIG_NOSYSTEM")))
            read(variable("GIT_CONFIG_SYSTEM", "/etc/gitconfig"));
        if (variable("GIT_CONFIG_GLOBAL").empty())
            read(ownFolder() / "config");
        read(variable("GIT_CONFIG_GLOBAL", withHome("~/.gitconfig")));
        const Path local = commonFolderOf(gitFolder) / "config";
        read(local);
        bool hasOwn = false;
        for (const GitSetting &setting : parseGitConfig(contentOf(local))) {
            if (setting.section == "extensions" && setting.name == "worktreeconfig")
                hasOwn = isTrue(setting.value);
        }
        if (hasOwn)
            read(gitFolder / "config.worktree");
        readEnvironment();
    }

    static Path ownFolder()
    {
        return Path(variable("XDG_CONFIG_HOME", withHome("~/.config"))) / "git";
    }

    void read(const Path &file)
    {
        for (const GitSetting &setting : parseGitConfig(contentOf(file)))
            take(setting, file);
    }

    void readEnvironment()
    {
        for (int i = 0; i < qEnvironmentVariableIntValue("GIT_CONFIG_COUNT"); ++i) {
            const std::string key = variable(("GIT_CONFIG_KEY_" + std::to_string(i)).c_str());
            const std::size_t first = key.find('.');
            const std::size_t last = key.rfind('.');
            if (first == std::string::npos)
                return;
            take({.section = lowered(key.substr(0, first)),
                  .subsection = first == last ? "" : key.substr(first + 1, last - first - 1),
                  .name = lowered(key.substr(last + 1)),
                  .value = variable(("GIT_CONFIG_VALUE_" + std::to_string(i)).c_str())},
                 {});
        }
    }

    void take(const GitSetting &setting, const Path &file)
    {
        const auto &[section, subsection, name, value] = setting;
        const bool isCore = section == "core" && subsection.empty();
        if (isCore && name == "excludesfile")
            excludesFile = withHome(value);
        else if (isCore && name == "ignorecase")
            ignoresCase = isTrue(value);
        else if (section == "remote" && name == "url")
            remotes.push_back(value);
        else if (name == "path" &&
                 (section == "include" || (section == "includeif" && holds(subsection, file))) &&
                 includesLeft-- > 0)
            read(file.parent_path() / withHome(value));
    }

    bool holds(const std::string &condition, const Path &file) const
    {
        const auto matchesAny = [](const std::optional<Glob> &glob,
                                   const std::vector<std::string> &texts) {
            return glob && std::ranges::any_of(
                               texts, [&](const auto &text) { return glob->matches(text); });
        };
        if (constexpr std::string_view url = "hasconfig:remote.*.url:"; condition.starts_with(url))
            return matchesAny(Glob::parse(condition.substr(url.size())), allRemotes);
        const std::size_t colon = condition.find(':');
        const std::string kind = condition.substr(0, colon);
        std::string pattern = condition.substr(colon + 1);
        pattern += pattern.ends_with('/') ? "**" : "";
        if (kind == "onbranch")
            return matchesAny(Glob::parse("ref: refs/heads/" + pattern),
                              {firstLineOf(gitFolder / "HEAD")});
        std::error_code error;
        if (pattern.starts_with("./"))
            pattern = canonical(file, error).parent_path().native() + pattern.substr(1);
        else if (pattern.starts_with("~/"))
            pattern = canonical(Path(withHome("~")), error).native() + pattern.substr(1);
        pattern = withHome(pattern);
        return (kind == "gitdir" || kind == "gitdir/i") &&
               matchesAny(Glob::parse(pattern.starts_with('/') ? pattern : "**/" + pattern,
                                      {.ignoresCase = kind == "gitdir/i"}),
                          spellings);
    }
};

class ConfigParser {
public:
    explicit ConfigParser(std::string_view text) : m_rest(text) { skip("\xEF\xBB\xBF"); }

    std::vector<GitSetting> parse()
    {
        std::vector<GitSetting> settings;
        GitSetting setting;
        while (takeAny(" \t\r\n"), !m_rest.empty()) {
            if (skipComment())
                continue;
            if (skip("[")) {
                if (!readHeader(setting))
                    break;
                continue;
            }
            setting.name = takeName();
            if (setting.name.empty())
                break;
            takeAny(" \t");
            setting.value = skip("=") ? takeValue() : "true";
            settings.push_back(setting);
        }
        return settings;
    }

private:
    bool skip(std::string_view start)
    {
        const bool isThere = m_rest.starts_with(start);
        m_rest.remove_prefix(isThere ? start.size() : 0);
        return isThere;
    }

    std::string_view take(std::size_t length)
    {
        const std::string_view taken = m_rest.substr(0, length);
        m_rest.remove_prefix(taken.size());
        return taken;
    }

    std::string_view takeAny(std::string_view bytes)
    {
        return take(m_rest.find_first_not_of(bytes));
    }

    std::string takeName()
    {
        return lowered(takeAny("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-."));
    }

    bool skipComment()
    {
        const bool isThere = skip("#") || skip(";");
        take(isThere ? m_rest.find('\n') : 0);
        return isThere;
    }

    bool readHeader(GitSetting &setting)
    {
        setting.section = takeName();
        setting.subsection.clear();
        takeAny(" \t");
        for (const bool isQuoted = skip("\""); isQuoted && !m_rest.empty() && !skip("\"");) {
            skip("\\");
            setting.subsection += take(1);
        }
        return skip("]");
    }

    std::string takeValue()
    {
        std::string value;
        std::size_t kept = 0; // Unquoted space at the end is dropped.
        takeAny(" \t");
        for (bool isQuoted = false; !m_rest.empty() && !skip("\n") && !skip("\r\n");) {
            if (skip("\\\n") || skip("\\\r\n") || (!isQuoted && skipComment()))
                continue;
            const bool isSpace = !isQuoted && (m_rest[0] == ' ' || m_rest[0] == '\t');
            if (skip("\""))
                isQuoted = !isQuoted;
            else if (skip("\\n"))
                value += '\n';
            else if (skip("\\t"))
                value += '\t';
            else if (skip("\\"); !m_rest.empty())
                value += take(1);
            kept = isSpace ? kept : value.size();
        }
        return value.substr(0, kept);
    }

    std::string_view m_rest;
};

} // namespace

std::vector<GitSetting> parseGitConfig(std::string_view text)
{
    return ConfigParser(text).parse();
}

std::optional<WorkTree> WorkTree::at(const Path &folder, const Path &typed)
{
    const auto gitFolder = gitFolderOf(folder);
    if (!gitFolder)
        return std::nullopt;
    Settings settings{.gitFolder = *gitFolder,
                      .spellings = spellingsOf(*gitFolder, folder, typed),
                      .excludesFile = Settings::ownFolder() / "ignore"};
    Settings first = settings;
    first.readAll();
    settings.allRemotes = first.remotes;
    settings.readAll();
    return WorkTree{.excludeFiles = {folder / settings.excludesFile,
                                     commonFolderOf(*gitFolder) / "info/exclude"},
                    .ignoresCase = settings.ignoresCase,
                    .isSound = isRepository(*gitFolder)};
}

bool isNameOfRepository(std::string_view name)
{
    constexpr std::array<std::string_view, 5> names{".git", ".hg", ".svn", ".jj", ".bzr"};
    return name.starts_with('.') && std::ranges::find(names, name) != names.end();
}

bool isRepository(const Path &folder)
{
    std::error_code error;
    const Path common = commonFolderOf(folder);
    if (!is_directory(common / "objects", error) || !is_directory(common / "refs", error))
        return false;
    const std::string head = firstLineOf(folder / "HEAD");
    return head.starts_with("ref:") || is_symlink(folder / "HEAD", error) ||
           (head.size() >= 40 && head.find_first_not_of("0123456789abcdef") == std::string::npos);
}

std::optional<Path> repositoryAround(const Path &real)
{
    for (Path path = real;; path = path.parent_path()) {
        if (isNameOfRepository(path.filename().native()) || isRepository(path))
            return path;
        if (gitFolderOf(path) || path == path.parent_path())
            return std::nullopt;
    }
}

bool isEditedByHand(const Path &real, const Path &repository)
{
    constexpr std::array<std::string_view, 7> entries{
        "config", "config.worktree", "description", "hgrc", "hooks", "info", "rebase-merge"};
    const std::string entry = *real.lexically_relative(repository).begin();
    return (entry.ends_with("MSG") || std::ranges::find(entries, entry) != entries.end()) &&
           std::any_of(repository.begin(), repository.end(),
                       [](const Path &name) { return isNameOfRepository(name.native()); });
}

Path gitRootOr(const Path &folder)
{
    std::optional<Path> unsound;
    for (Path top = folder;; top = top.parent_path()) {
        if (const auto gitFolder = gitFolderOf(top)) {
            if (isRepository(*gitFolder))
                return top;
            unsound = top;
        }
        if (top == top.parent_path())
            return unsound.value_or(folder);
    }
}

} // namespace bodkin
