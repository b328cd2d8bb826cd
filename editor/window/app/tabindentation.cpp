#include "app/tabindentation.h"

#include <editorconfig/editorconfig.h>

#include <array>

namespace bodkin {
namespace {

using Source = IndentationHint::Source;

std::map<std::string, QByteArray> readEditorConfig(const Path &path)
{
    std::map<std::string, QByteArray> values;
    const std::unique_ptr<void, int (*)(void *)> handle(editorconfig_handle_init(),
                                                        editorconfig_handle_destroy);
    if (!handle || editorconfig_parse(path.lexically_normal().c_str(), handle.get()) != 0)
        return values;
    for (int index = 0; index < editorconfig_handle_get_name_value_count(handle.get()); ++index) {
        const char *name = nullptr;
        const char *value = nullptr;
        editorconfig_handle_get_name_value(handle.get(), index, &name, &value);
        values[name] = value;
    }
    return values;
}

std::optional<int> widthFrom(const QByteArray &value)
{
    const int width = value.toInt();
    return width >= 1 && width <= 16 ? std::optional(width) : std::nullopt;
}

} // namespace

/// The width is the commonest step inwards from one line to the next. Steps of 1 are the stars of
/// a comment, and those above 8 line something up.
IndentationHint IndentationHint::ofText(const Rope &text)
{
    const std::string start = text.toString({0, std::min(text.size(), 64 * KiB)});
    int withTabs = 0;
    int withSpaces = 0;
    std::array<int, 9> steps{};
    std::size_t previous = 0;
    for (std::size_t line = 0; line < start.size();) {
        const std::size_t end = std::min(start.find_first_of("\r\n", line), start.size());
        const std::string_view content = std::string_view(start).substr(line, end - line);
        line = end + 1;
        const std::size_t depth = content.find_first_not_of(" \t");
        if (depth == std::string_view::npos)
            continue;
        if (content.front() == '\t') {
            ++withTabs;
        } else if (content[depth] != '*' || depth % 2 == 0) {
            withSpaces += depth > 1 ? 1 : 0;
            if (depth > previous + 1 && depth - previous < steps.size())
                ++steps.at(depth - previous);
            previous = depth;
        }
    }
    const auto *commonest = std::ranges::max_element(steps);
    if (withSpaces > withTabs && *commonest > 0)
        return {Source::Text, true, static_cast<int>(commonest - steps.data())};
    return withTabs > 0 ? IndentationHint{Source::Text, false} : IndentationHint();
}

IndentationHint IndentationHint::ofFile(const Path &path, const Rope &text)
{
    IndentationHint hint = ofText(text);
    auto values = readEditorConfig(path);
    const QByteArray style = values["indent_style"];
    const bool hasStyle = style == "space" || style == "tab";
    const auto level = widthFrom(values["indent_size"]);
    hint.tabWidth = widthFrom(values["tab_width"]);
    if (hasStyle)
        hint.usesSpaces = style == "space";
    if (level)
        hint.levelWidth = level;
    if (hasStyle || level || hint.tabWidth)
        hint.source = Source::EditorConfig;
    return hint;
}

TabIndentation::TabIndentation(OpenFile &file, TextView &view)
    : m_file(file), m_view(view), m_defaults(view.options())
{
    connect(&file, &OpenFile::loaded, this, &TabIndentation::look);
    connect(&file, &OpenFile::saved, this, &TabIndentation::look);
}

void TabIndentation::setDefaults(const ViewOptions &options)
{
    m_defaults = options;
    apply();
}

void TabIndentation::choose(bool usesSpaces, int width)
{
    m_looking.abandon();
    m_hint = {Source::User, usesSpaces, width, usesSpaces ? m_hint.tabWidth : width};
    apply();
}

void TabIndentation::look()
{
    if (m_hint.source == Source::User)
        return;
    m_looking.start([path = m_file.path(), text = m_file.document().text()](
                        Progress &) { return Result(IndentationHint::ofFile(path, text)); },
                    [this](const Result<IndentationHint> &hint) {
                        m_hint = hint ? *hint : IndentationHint();
                        apply();
                    });
    m_looking.finishWithin(std::chrono::milliseconds(3));
}

void TabIndentation::apply()
{
    ViewOptions options = m_defaults;
    Indentation &indentation = options.indentation;
    indentation.usesSpaces = m_hint.usesSpaces.value_or(indentation.usesSpaces);
    indentation.tabWidth = m_hint.tabWidth.value_or(indentation.tabWidth);
    indentation.spaces = m_hint.levelWidth.value_or(0);
    if (options != m_view.options())
        m_view.setOptions(options);
    emit changed();
}

} // namespace bodkin
