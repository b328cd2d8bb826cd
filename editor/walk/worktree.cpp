#include "walk/worktree.h"

#include "walk/glob.h"

#include <pwd.h>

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

/// The settings that bear on ignoring. A later file overrides an earlier one.
struct Settings {
    Path gitFolder;
    std::string excludesFile;
    bool ignoresCase = false;
    int includesLeft = 100; ///< Files may include each other.

    void read(const Path &file)
    {
        for (const auto &[section, subsection, name, value] : parseGitConfig(contentOf(file))) {
            const bool isCore = section == "core" && subsection.empty();
            if (isCore && name == "excludesfile")
                excludesFile = withHome(value);
            else if (isCore && name == "ignorecase")
                ignoresCase = isTrue(value);
            else if (name == "path" &&
                     (section == "include" ||
                      (section == "includeif" && holds(subsection, file))) &&
                     includesLeft-- > 0)
                read(file.parent_path() / withHome(value));
        }
    }

    bool holds(const std::string &condition, const Path &file) const
    {
        const std::size_t colon = condition.find(':');
        const std::string kind = condition.substr(0, colon);
        std::string pattern = withHome(condition.substr(colon + 1));
        pattern += pattern.ends_with('/') ? "**" : "";
        if (kind == "onbranch") {
            const auto glob = Glob::parse("ref: refs/heads/" + pattern);
            return glob && glob->matches(firstLineOf(gitFolder / "HEAD"));
        }
        std::error_code error;
        if (pattern.starts_with("./"))
            pattern = canonical(file, error).parent_path().native() + pattern.substr(1);
        const auto glob =
            Glob::parse(pattern.starts_with('/') ? pattern : "**/" + pattern, kind == "gitdir/i");
        return (kind == "gitdir" || kind == "gitdir/i") && glob &&
               glob->matches(canonical(gitFolder, error).native());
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

std::optional<WorkTree> WorkTree::at(const Path &folder)
{
    const auto gitFolder = gitFolderOf(folder);
    if (!gitFolder)
        return std::nullopt;
    const Path common = *gitFolder / firstLineOf(*gitFolder / "commondir");
    const Path own = Path(variable("XDG_CONFIG_HOME", withHome("~/.config"))) / "git";

    Settings settings{*gitFolder, own / "ignore"};
    if (!isTrue(variable("GIT_CONFIG_NOSYSTEM")))
        settings.read(variable("GIT_CONFIG_SYSTEM", "/etc/gitconfig"));
    if (variable("GIT_CONFIG_GLOBAL").empty())
        settings.read(own / "config");
    settings.read(variable("GIT_CONFIG_GLOBAL", withHome("~/.gitconfig")));
    settings.read(common / "config");
    settings.read(*gitFolder / "config.worktree");
    return WorkTree{{folder / settings.excludesFile, common / "info/exclude"},
                    settings.ignoresCase};
}

Path gitRootOr(const Path &folder)
{
    for (Path top = folder;; top = top.parent_path()) {
        if (gitFolderOf(top))
            return top;
        if (top == top.parent_path())
            return folder;
    }
}

} // namespace bodkin
