#include "language/detection.h"

#include <algorithm>

namespace bodkin::language {
namespace {

constexpr auto npos = std::string_view::npos;

/// Takes the next word off a text.
std::string_view takeWord(std::string_view &text, std::string_view separators)
{
    text.remove_prefix(std::min(text.find_first_not_of(separators), text.size()));
    const std::string_view word = text.substr(0, text.find_first_of(separators));
    text.remove_prefix(word.size());
    return word;
}

std::string_view restOfLine(std::string_view text)
{
    return text.substr(0, text.find_first_of("\r\n"));
}

std::string_view emacsMode(std::string_view head)
{
    const auto open = head.find("-*-");
    if (open == npos || std::ranges::count(head.substr(0, open), '\n') > 1)
        return {};
    std::string_view line = restOfLine(head.substr(open + 3));
    if (line.find("-*-") == npos)
        return {};
    line = line.substr(0, line.find("-*-"));
    if (line.find(':') == npos)
        return takeWord(line, " \t");
    while (!line.empty()) {
        if (const auto word = takeWord(line, " \t:;"); word == "mode" || word == "Mode")
            return takeWord(line, " \t:;");
    }
    return {};
}

std::string_view vimMode(std::string_view text, bool isTail)
{
    for (auto at = text.find("vim:"); at != npos; at = text.find("vim:", at + 1)) {
        if (std::ranges::count(isTail ? text.substr(at) : text.substr(0, at), '\n') >
                (isTail ? 5 : 4) ||
            (at > 0 && std::string_view(" \t\n").find(text[at - 1]) == npos))
            continue;
        for (std::string_view line = restOfLine(text.substr(at)); !line.empty();) {
            const std::string_view word = takeWord(line, " \t:");
            if (word.starts_with("ft=") || word.starts_with("filetype=") ||
                word.starts_with("syntax="))
                return word.substr(word.find('=') + 1);
        }
    }
    return {};
}

} // namespace

std::string_view modeOf(std::string_view head, std::string_view tail)
{
    std::string_view mode = emacsMode(head);
    if (mode.empty())
        mode = vimMode(head, false);
    return mode.empty() ? vimMode(tail, true) : mode;
}

std::string_view interpreterOf(std::string_view head)
{
    if (!head.starts_with("#!"))
        return {};
    for (std::string_view line = restOfLine(head.substr(2)); !line.empty();) {
        std::string_view word = takeWord(line, " \t");
        if (word.starts_with('-') || word.find('=') != npos)
            continue;
        word.remove_prefix(word.rfind('/') + 1);
        if (word != "env")
            return word.substr(0, word.find_last_not_of("0123456789.") + 1);
    }
    return {};
}

std::string_view declarationOf(std::string_view head)
{
    return head.starts_with("<?") ? takeWord(head, "<? \t\r\n") : std::string_view();
}

} // namespace bodkin::language
