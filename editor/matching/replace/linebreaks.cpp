#include "replace/linebreaks.h"

namespace bodkin {

std::string withLineBreaks(std::string_view text, std::string_view lineBreak)
{
    std::string result;
    for (auto at = text.find('\n'); at != std::string_view::npos; at = text.find('\n')) {
        result.append(text.substr(0, at)).append(lineBreak);
        text.remove_prefix(at + 1);
    }
    return result.append(text);
}

std::string withLfOnly(std::string_view text)
{
    std::string result;
    for (auto at = text.find('\r'); at != std::string_view::npos; at = text.find('\r')) {
        result.append(text.substr(0, at)) += '\n';
        text.remove_prefix(at + (text.substr(at).starts_with("\r\n") ? 2 : 1));
    }
    return result.append(text);
}

void collectLineBreaks(std::string_view text, std::vector<std::string_view> &lineBreaks)
{
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '\n') {
            lineBreaks.emplace_back("\n");
        } else if (text[at] == '\r') {
            lineBreaks.emplace_back(text.substr(at).starts_with("\r\n") ? "\r\n" : "\r");
            at += lineBreaks.back().size() - 1;
        }
    }
}

std::string withLineBreaksRestored(std::string_view text, std::span<const std::string_view> former,
                                   std::string_view lineBreak)
{
    std::vector<std::size_t> places;
    for (auto at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1)) {
        if (at == 0 || text[at - 1] != '\r')
            places.push_back(at);
    }
    std::string result;
    std::size_t copied = 0;
    for (std::size_t i = 0; i < places.size(); ++i) {
        result.append(text.substr(copied, places[i] - copied));
        result.append(places.size() == former.size() ? former[i] : lineBreak);
        copied = places[i] + 1;
    }
    return result.append(text.substr(copied));
}

} // namespace bodkin
