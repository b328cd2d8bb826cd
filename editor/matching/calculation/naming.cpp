#include "calculation/naming.h"

#include "folding/casing.h"
#include "text/utf8.h"

#include <vector>

namespace bodkin::calculation {
namespace {

bool isInWord(char32_t code)
{
    // What is no character is kept, like a letter.
    return code > QChar::LastValidCodePoint || QChar::isSurrogate(code) ||
           QChar::isLetterOrNumber(code) || QChar::isMark(code);
}

std::vector<std::string_view> wordsOf(std::string_view name)
{
    std::vector<std::string_view> words;
    char32_t before = ' ';
    for (std::size_t at = 0; at < name.size();) {
        const utf8::Unit unit = utf8::decode(name, at);
        const std::size_t next = at + unit.length;
        const bool isBeforeLower =
            next < name.size() && QChar::isLower(utf8::decode(name, next).code);
        const bool starts = !isInWord(before) || (QChar::isUpper(unit.code) &&
                                                  (!QChar::isUpper(before) || isBeforeLower));
        if (isInWord(unit.code) && starts)
            words.push_back(name.substr(at, unit.length));
        else if (isInWord(unit.code))
            words.back() = {words.back().data(), name.data() + next};
        before = QChar::isMark(unit.code) && isInWord(before) ? before : unit.code;
        at = next;
    }
    return words;
}

} // namespace

std::string renamed(std::string_view name, Naming naming)
{
    const auto words = wordsOf(name);
    if (words.empty())
        return std::string(name);
    std::string result(name.substr(0, name.find_first_not_of('_')));
    bool isFirst = true;
    for (const std::string_view word : words) {
        if (!isFirst && (naming == Naming::Snake || naming == Naming::Kebab))
            result += naming == Naming::Snake ? '_' : '-';
        const bool isCapital = naming == Naming::Pascal || (naming == Naming::Camel && !isFirst);
        appendCased(result, word, Casing::Lower, isCapital ? Casing::Upper : Casing::AsIs);
        isFirst = false;
    }
    return result.append(name.substr(name.find_last_not_of('_') + 1));
}

} // namespace bodkin::calculation
