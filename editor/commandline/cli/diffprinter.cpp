#include "cli/diffprinter.h"

#include "cli/commands.h"
#include "walk/worktree.h"

namespace bodkin::cli {
namespace {

constexpr std::size_t context = 3;

/// With their line breaks.
std::vector<std::string_view> linesOf(std::string_view bytes)
{
    std::vector<std::string_view> lines;
    for (; !bytes.empty(); bytes.remove_prefix(lines.back().size()))
        lines.push_back(bytes.substr(0, std::min(bytes.find('\n'), bytes.size()) + 1));
    return lines;
}

/// The way from the top of git's work tree to the working directory; empty if there is none.
std::string gitPrefix()
{
    std::error_code error;
    const Path here = std::filesystem::current_path(error);
    const Path way = here.lexically_relative(gitRootOr(here));
    return way.empty() || way == "." ? "" : way.native() + '/';
}

} // namespace

PatchName PatchName::of(const std::string &path)
{
    // Neither program follows a symbolic link.
    std::error_code error;
    const Path relative = std::filesystem::relative(path, error);
    const std::string own = error || relative.empty() ? path : relative.native();
    PatchName name{"a/" + own, "b/" + own};
    if (relative.empty() || *relative.begin() == "..")
        name.refusal = Error::failed(Text::tr("A diff cannot name a file outside the working "
                                              "directory. Run this from a folder that holds it."));
    else if (std::ranges::count(relative, ".git") > 0)
        name.refusal = Error::failed(Text::tr("A diff cannot name a file in .git."));

    // If both names could start at the top of the work tree, git takes it that they do. With no
    // slash in the first it makes no such guess, and both programs go by the second.
    static const std::string prefix = gitPrefix();
    if (!prefix.empty() && (own.starts_with(prefix) || name.before.starts_with(prefix) ||
                            name.after.starts_with(prefix)))
        name.before.resize(1);
    return name;
}

void DiffPrinter::keep(std::string_view bytes)
{
    for (std::size_t end = 0; (end = bytes.find('\n')) != std::string_view::npos;) {
        const std::string_view rest = bytes.substr(0, end + 1);
        bytes.remove_prefix(rest.size());
        if (m_old.empty() && m_new.empty()) {
            addUnchanged(rest);
        } else {
            change(rest, rest);
            endLines();
        }
    }
    change(bytes, bytes);
}

void DiffPrinter::change(std::string_view old, std::string_view fresh)
{
    m_old += old;
    m_new += fresh;
}

void DiffPrinter::finish()
{
    endLines();
    endHunk();
}

void DiffPrinter::endLines()
{
    const auto old = linesOf(m_old);
    const auto fresh = linesOf(m_new);
    const auto [oldFirst, newFirst] =
        std::mismatch(old.begin(), old.end(), fresh.begin(), fresh.end());
    const auto [oldLast, newLast] = std::mismatch(old.rbegin(), std::reverse_iterator(oldFirst),
                                                  fresh.rbegin(), std::reverse_iterator(newFirst));
    const auto unchanged = [this](std::string_view line) { addUnchanged(line); };
    std::for_each(old.begin(), oldFirst, unchanged);
    if (old != fresh)
        addChanged({oldFirst, oldLast.base()}, {newFirst, newLast.base()});
    std::for_each(oldLast.base(), old.end(), unchanged);
    m_old.clear();
    m_new.clear();
}

void DiffPrinter::addUnchanged(std::string_view line)
{
    m_hunk += std::exchange(m_added, {});
    m_unchanged.emplace_back(line);
    if (m_unchanged.size() > 2 * context)
        endHunk();
    for (; m_hunk.empty() && m_unchanged.size() > context; m_unchanged.pop_front()) {
        m_oldLines.begin = ++m_oldLines.end;
        m_newLines.begin = ++m_newLines.end;
    }
}

void DiffPrinter::addChanged(std::span<const std::string_view> old,
                             std::span<const std::string_view> fresh)
{
    for (; !m_unchanged.empty(); m_unchanged.pop_front())
        addToHunk(' ', m_unchanged.front());
    for (const std::string_view line : old)
        addToHunk('-', line);
    for (const std::string_view line : fresh)
        addToHunk('+', line);
}

void DiffPrinter::addToHunk(char sign, std::string_view line)
{
    std::string &text = sign == '+' ? m_added : m_hunk;
    text.append(1, sign).append(line).append(
        line.ends_with('\n') ? "" : "\n\\ No newline at end of file\n");
    m_oldLines.end += sign == '+' ? 0 : 1;
    m_newLines.end += sign == '-' ? 0 : 1;
}

void DiffPrinter::endHunk()
{
    m_hunk += std::exchange(m_added, {});
    if (m_hunk.empty())
        return;
    for (std::size_t i = 0; i < context && !m_unchanged.empty(); ++i, m_unchanged.pop_front())
        addToHunk(' ', m_unchanged.front());
    // With a "diff --git" line, git would take the names to start at the top of its work tree.
    if (!std::exchange(m_hasHeader, true)) {
        printName("--- ", m_name.before);
        printName("+++ ", m_name.after);
    }
    const auto printRange = [this](std::string_view sign, Range &lines) {
        m_output << sign << lines.begin + (lines.isEmpty() ? 0 : 1) << ',' << lines.size();
        lines.begin = lines.end;
    };
    printRange("@@ -", m_oldLines);
    printRange(" +", m_newLines);
    m_output << " @@\n";
    if (m_output.isTerminal())
        m_hunk = harmless(m_hunk, true);
    m_output << m_hunk;
    m_hunk.clear();
}

void DiffPrinter::printName(std::string_view label, std::string_view path)
{
    const auto isOdd = [](char c) { return c == '"' || c == '\\' || (c >= 0 && c < ' '); };
    std::string name;
    for (const char c : path) {
        if (isOdd(c))
            name += QString::asprintf("\\%03o", c).toStdString();
        else
            name += c;
    }
    const bool isQuoted = std::any_of(path.begin(), path.end(), isOdd);
    m_output << label;
    m_output.text(isQuoted ? '"' + name + '"' : name)
        << (!isQuoted && name.find(' ') != std::string::npos ? "\t\n" : "\n");
}

} // namespace bodkin::cli
