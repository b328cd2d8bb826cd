#include "folding/casing.h"

#include "text/vectorloops.h"

#include <unicode/bytestream.h>
#include <unicode/casemap.h>
#include <unicode/uchar.h>

namespace bodkin {

void appendCased(std::string &out, std::string_view text, Casing all, Casing first)
{
    if (first != Casing::AsIs && !text.empty()) {
        const utf8::Unit unit = utf8::decode(text, 0);
        const auto c = static_cast<UChar32>(unit.code);
        if (unit.isValid())
            utf8::append(
                out, static_cast<char32_t>(first == Casing::Upper ? u_totitle(c) : u_tolower(c)));
        text.remove_prefix(unit.isValid() ? unit.length : 0);
    }
    if (all == Casing::AsIs) {
        out += text;
        return;
    }
    if (asciiLength(text) == text.size()) {
        const char from = all == Casing::Upper ? 'a' : 'A';
        for (const char c : text)
            out += c >= from && c < from + 26 ? static_cast<char>(c ^ 0x20) : c;
        return;
    }
    icu::StringByteSink<std::string> sink(&out);
    while (!text.empty()) { // ICU's lengths have 32 bits.
        const std::size_t length =
            utf8::unitStart(text, std::min<std::size_t>(text.size(), 64 * MiB));
        const icu::StringPiece piece(text.data(), static_cast<std::int32_t>(length));
        UErrorCode status = U_ZERO_ERROR;
        if (all == Casing::Upper)
            icu::CaseMap::utf8ToUpper("", 0, piece, sink, nullptr, status);
        else
            icu::CaseMap::utf8ToLower("", 0, piece, sink, nullptr, status);
        if (U_FAILURE(status) != 0)
            throw std::bad_alloc();
        text.remove_prefix(length);
    }
}

} // namespace bodkin
