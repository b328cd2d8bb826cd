#include "language/lexer.h"

#include "text/utf8.h"
#include "text/vectorloops.h"

#include <QCoreApplication>

namespace bodkin::language {
namespace {

struct Text {
    Q_DECLARE_TR_FUNCTIONS(Language)
};

constexpr std::size_t mostWaiting = 100;

/// With a control character for each byte that PCRE2 must not see.
std::string madeValid(std::string_view text)
{
    std::string valid(text);
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t length = utf8::decode(text, at).length;
        if (Gap::of(text[at]) == Gap::wide && !isValidUtf8(text.substr(at, length)))
            valid.replace(at, length, length, '\x1A');
        at += length;
    }
    return valid;
}

bool areSame(const PatternPtr &one, const PatternPtr &other)
{
    return !one || !other || one->source() == other->source();
}

Range rangeOf(std::size_t begin, std::size_t end)
{
    return {static_cast<Offset>(begin), static_cast<Offset>(end)};
}

} // namespace

bool LexerState::Frame::operator==(const Frame &other) const
{
    return context == other.context && onceBits == other.onceBits && style == other.style &&
           mutesStyles == other.mutesStyles && areSame(ownEnd, other.ownEnd);
}

bool LexerState::Waiting::operator==(const Waiting &other) const
{
    return rule == other.rule && areSame(ownEnd, other.ownEnd);
}

Lexer::Lexer(const Grammar &grammar, LexerState state, Detail detail,
             const Cancellation &cancellation)
    : m_state(std::move(state)), m_detail(detail), m_cancellation(cancellation),
      m_isFirstLine(m_state.frames.empty())
{
    const Context &root = grammar.contexts.front();
    if (m_isFirstLine)
        m_state.frames.push_back({.context = &root,
                                  .table = &root.table(),
                                  .region = root.classes.within(Region::Code),
                                  .style = root.style});
    for (Frame &frame : m_state.frames)
        frame.start = frame.emptyChildAt = -1;
    for (LexerState::Waiting &waiting : m_state.waiting)
        waiting.start = -1;
}

Result<std::vector<Lexer::Run>> Lexer::run(std::string_view text)
{
    std::string valid;
    if (!isValidUtf8(text))
        text = valid = madeValid(text);
    std::size_t cr = text.find('\r');
    std::size_t lf = text.find('\n');
    for (std::size_t begin = 0; begin < text.size();) {
        cr = cr < begin ? text.find('\r', begin) : cr;
        lf = lf < begin ? text.find('\n', begin) : lf;
        const std::size_t end = std::min({cr, lf, text.size()});
        const std::size_t next = std::min(end + (end == cr && lf == cr + 1 ? 2 : 1), text.size());
        m_line = text.substr(begin, end - begin);
        m_base = static_cast<Offset>(begin);
        m_matcher.setLine(m_line);
        lexLine();
        paint(next - begin, top().region, top().style);
        openWaiting();
        if (m_error)
            return *m_error;
        m_isFirstLine = false;
        begin = next;
    }
    return std::move(m_runs);
}

void Lexer::lexLine()
{
    m_place = 0;
    std::size_t idle = 0;
    for (std::size_t last = 0; step() && !m_error; last = m_place) {
        idle = m_place == last ? idle + 1 : 0;
        if (idle > 4 * deepest)
            giveUp(Text::tr("its definition goes round in circles"));
    }
    m_place = m_line.size();
    paintBetweenMatches(m_place);
    closeWithLine();
}

/// Goes on until a context has started or ended. Returns false if the line ends first.
bool Lexer::step()
{
    const Context &context = *top().context;
    const bool looksAhead = m_detail == Detail::Regions && context.hasQuietRules;
    std::size_t checked = 0; // Before this, a loud match is known to come.
    while (!m_error) {
        if (looksAhead && m_place >= checked) {
            const Ahead ahead = nextLoud();
            if (ahead.place > m_line.size())
                return false;
            checked = ahead.place + 1;
            if (ahead.isEnd && !context.quietRulesPassEnd)
                m_place = ahead.place;
        }
        m_place = nextCandidate(m_place, RuleTable::nothing + 1);
        if (m_place > m_line.size())
            return false;
        const std::size_t depth = m_state.frames.size();
        if (!tryHere())
            ++m_place;
        else if (m_state.frames.size() != depth)
            return true;
    }
    return false;
}

/// The next place with such a cell, or at which an outer context may end; or one beyond the line.
std::size_t Lexer::nextCandidate(std::size_t from, RuleTable::Cell least)
{
    const std::string_view line = m_line;
    if (from > line.size())
        return from;
    RuleTable &table = *top().table;
    const int ender = top().ender;
    const auto isCandidate = [&](Gap gap) {
        if (table.cell(gap) >= least)
            return true;
        for (int frame = ender; frame > 0;) {
            const Frame &outer = m_state.frames[static_cast<std::size_t>(frame)];
            if (outer.end()->isWorthTryingAt(gap))
                return true;
            frame = outer.ender;
        }
        return false;
    };
    unsigned before = Gap::at(line, from).before;
    for (; from < line.size(); ++from) {
        const unsigned after = Gap::of(line[from]);
        if (isCandidate({before, after}) && !utf8::isContinuation(line[from]))
            return from;
        before = after;
    }
    return isCandidate({before, '\n'}) ? from : from + 1;
}

Lexer::Ahead Lexer::nextLoud()
{
    const Frame &frame = top();
    for (std::size_t place = m_place; !m_error; ++place) {
        place = nextCandidate(place, RuleTable::firstLoud);
        if (place > m_line.size())
            break;
        if (enderAt(frame.ender, place) > 0 ||
            (frame.end() != nullptr && matches(*frame.end(), place, m_scratch)))
            return {place, true};
        for (const Rule *rule : frame.table->rules(frame.table->cell(Gap::at(m_line, place)))) {
            if (rule->context->isLoud && mayTry(*rule) &&
                matches(*rule->context->start, place, m_scratch))
                return {place, false};
        }
    }
    return {m_line.size() + 1};
}

/// An outer end comes first, then the rules that may pass the context's own end, and then that.
bool Lexer::tryHere()
{
    if (const int ender = enderAt(top().ender, m_place); ender > 0) {
        paintBetweenMatches(m_place);
        closeFrom(static_cast<std::size_t>(ender) + 1);
        return true;
    }
    RuleTable &table = *top().table;
    const RuleTable::Cell cell = table.cell(Gap::at(m_line, m_place));
    const Pattern *end = top().end();
    const bool mayEnd =
        end != nullptr && cell >= RuleTable::firstLoud && matches(*end, m_place, m_scratch);
    for (const Rule *rule : table.rules(cell)) {
        if ((!mayEnd || rule->context->extendsParent) && mayTry(*rule) && tryRule(*rule))
            return true;
    }
    const auto after =
        mayEnd && matches(*end, m_place, m_captures) ? endWithin(top().ender, *end) : std::nullopt;
    if (!after)
        return false;
    paintBetweenMatches(m_place);
    paintMatch(rangeOf(m_place, *after), top(), top().context->endParts, m_captures);
    m_place = *after;
    closeInnermost();
    return true;
}

bool Lexer::mayTry(const Rule &rule) const
{
    return (m_state.frames.back().onceBits & rule.onceBit) == 0 &&
           (m_isFirstLine || !rule.context->isFirstLineOnly);
}

bool Lexer::tryRule(const Rule &rule)
{
    const Context &context = *rule.context;
    if (!matches(*context.start, m_place, m_captures))
        return false;
    Frame frame = frameFor(rule);
    const auto after = endWithin(frame.ender, *context.start);
    if (!after)
        return false;
    Frame &parent = top();
    const bool endsParent = context.endsParent && m_state.frames.size() > 1;
    const bool isEmpty = *after == m_place;
    if (isEmpty &&
        (context.isContainer ? parent.emptyChild == &context && parent.emptyChildAt == here()
                             : !endsParent || parent.start == here()))
        return false;
    if (context.opensOnNextLine && (!wait(rule) || isEmpty))
        return false;

    // A match that only keeps others from matching leaves its text to be coloured with the rest.
    if (context.isLoud || frame.style != parent.style || !context.startParts.empty()) {
        paintBetweenMatches(m_place);
        paintMatch(rangeOf(m_place, *after), frame, context.startParts, m_captures);
    }
    m_place = *after;
    parent.onceBits |= rule.onceBit;
    if (context.isContainer && !context.opensOnNextLine)
        open(std::move(frame), endFor(context));
    else if (endsParent && !context.isContainer)
        closeInnermost();
    return true;
}

/// Returns false if the rule is waiting from this place already.
bool Lexer::wait(const Rule &rule)
{
    std::vector<LexerState::Waiting> &waiting = m_state.waiting;
    if (!waiting.empty() && waiting.back().start == here())
        return false;
    // So many on one line are no here-documents, and flat text is never too deep.
    if (waiting.size() < mostWaiting)
        waiting.push_back({&rule, endFor(*rule.context), here()});
    return true;
}

void Lexer::open(Frame frame, PatternPtr ownEnd)
{
    frame.table = &frame.context->table();
    frame.ownEnd = std::move(ownEnd);
    m_state.frames.push_back(std::move(frame));
    if (m_state.frames.size() > deepest)
        giveUp(Text::tr("it is nested too deeply"));
}

/// The first becomes the innermost, and each of the others is uncovered when the one before ends.
void Lexer::openWaiting()
{
    if (m_state.waiting.empty() || top().context->joinsLines)
        return;
    std::vector<Frame> frames;
    frames.reserve(m_state.waiting.size());
    for (const LexerState::Waiting &waiting : m_state.waiting)
        frames.push_back(frameFor(*waiting.rule));
    for (; !frames.empty(); frames.pop_back(), m_state.waiting.pop_back())
        open(std::move(frames.back()), std::move(m_state.waiting.back().ownEnd));
}

Lexer::Frame Lexer::frameFor(const Rule &rule) const
{
    const Context &context = *rule.context;
    const Frame &parent = m_state.frames.back();
    const bool mutesStyles = parent.mutesStyles || rule.mutesStyles;
    const bool isCode = context.classes.starts == Region::Code;
    const Style around = isCode ? Style::Plain : parent.style;
    const Style style = mutesStyles || rule.style == Style::Plain ? around : rule.style;
    const bool yields = !context.extendsParent && parent.end() != nullptr;
    return {.context = &context,
            .ender = yields ? static_cast<int>(m_state.frames.size()) - 1 : parent.ender,
            .region = context.classes.within(parent.region),
            .style = isCode ? around : style,
            .edgeStyle = context.stylesOnlyInside ? parent.style : style,
            .mutesStyles = mutesStyles,
            .start = here()};
}

/// Null unless the end depends on the start, whose match is in m_captures.
PatternPtr Lexer::endFor(const Context &context)
{
    if (context.endPieces.empty())
        return nullptr;
    std::string source;
    for (const Context::EndPiece &piece : context.endPieces) {
        source += piece.source;
        const Range group = m_captures.group(piece.groups).value_or(Range());
        for (Offset i = group.begin; i < group.end; ++i) {
            const char byte = m_line[static_cast<std::size_t>(i)];
            if (Gap::of(byte) != Gap::wide && !QChar::isLetterOrNumber(Gap::of(byte)))
                source += '\\';
            source += byte;
        }
    }
    PatternPtr &known = m_ownEnds[source];
    if (known)
        return known;
    if (const auto pattern = Pattern::compile(std::move(source), Pattern::Use::Once))
        known = *pattern;
    else
        giveUp(pattern.error().message);
    return known;
}

/// The outermost frame of a chain whose end matches, or 0.
int Lexer::enderAt(int ender, std::size_t place)
{
    int found = 0;
    while (ender > 0) {
        const Frame &frame = m_state.frames[static_cast<std::size_t>(ender)];
        if (frame.end()->isWorthTryingAt(Gap::at(m_line, place)) &&
            matches(*frame.end(), place, m_scratch))
            found = ender;
        ender = frame.ender;
    }
    return found;
}

/// Where the match in m_captures ends. An outer end inside it cuts it short, if it still matches.
std::optional<std::size_t> Lexer::endWithin(int ender, const Pattern &pattern)
{
    const std::size_t end = std::max(m_captures.end(), m_place);
    for (std::size_t place = m_place + 1; ender > 0 && place < end; ++place) {
        if (!utf8::isContinuation(m_line[place]) && enderAt(ender, place) > 0)
            return matches(pattern, m_place, m_captures, place) ? std::optional(place)
                                                                : std::nullopt;
    }
    return end;
}

void Lexer::closeFrom(std::size_t frame)
{
    const Frame &closed = m_state.frames[frame];
    Frame &parent = m_state.frames[frame - 1];
    parent.emptyChild = closed.context;
    parent.emptyChildAt = closed.start == here() ? here() : -1;
    m_state.frames.resize(frame);
}

void Lexer::closeInnermost()
{
    std::size_t frame = m_state.frames.size() - 1;
    while (frame > 1 && m_state.frames[frame].context->endsParent)
        --frame;
    if (frame > 0)
        closeFrom(frame);
}

/// A context that extends its parent keeps it open, unless one further out does not.
void Lexer::closeWithLine()
{
    const std::vector<Frame> &frames = m_state.frames;
    std::size_t yielding = 2;
    while (yielding < frames.size() && frames[yielding].context->extendsParent)
        ++yielding;
    std::size_t outermost = 0;
    for (std::size_t frame = frames.size() - 1; frame > 0; --frame) {
        if (frames[frame].context->endsWithLine)
            outermost = frame;
        else if (frame < yielding)
            break;
    }
    if (outermost > 0)
        closeFrom(outermost);
}

bool Lexer::matches(const Pattern &pattern, std::size_t place, Captures &captures, std::size_t end)
{
    const Pattern::Outcome outcome =
        m_matcher.match(pattern, place, std::min(end, m_line.size()), captures);
    if (outcome == Pattern::Outcome::GaveUp)
        giveUp(Text::tr("a regular expression of its definition takes too long"));
    else if (m_cancellation.isCancelled())
        m_error = Error::cancelled();
    return outcome == Pattern::Outcome::Yes;
}

void Lexer::paint(std::size_t end, Region region, Style style)
{
    const Run run{m_base + static_cast<Offset>(end), region,
                  m_detail == Detail::Styles ? style : Style::Plain};
    if (run.end <= (m_runs.empty() ? 0 : m_runs.back().end))
        return;
    if (!m_runs.empty() && m_runs.back().region == run.region && m_runs.back().style == run.style)
        m_runs.back().end = run.end;
    else
        m_runs.push_back(run);
}

/// Paints up to `end` as the innermost context looks, with the rules that only give it colour.
void Lexer::paintBetweenMatches(std::size_t end)
{
    const Frame &frame = top();
    if (m_detail == Detail::Styles && frame.context->colours && !frame.mutesStyles) {
        RuleTable &table = frame.context->colours->table();
        const auto painted = [&] {
            return static_cast<std::size_t>((m_runs.empty() ? 0 : m_runs.back().end) - m_base);
        };
        for (std::size_t place = painted(); place < end && !m_error;
             place = std::max(place + 1, painted())) {
            if (utf8::isContinuation(m_line[place]))
                continue;
            for (const Rule *rule : table.rules(table.cell(Gap::at(m_line, place)))) {
                if (!matches(*rule->context->start, place, m_scratch) || m_scratch.end() <= place)
                    continue;
                paint(place, frame.region, frame.style);
                paintMatch(rangeOf(place, std::min(m_scratch.end(), end)), frameFor(*rule),
                           rule->context->startParts, m_scratch, frame.region);
                break;
            }
        }
    }
    paint(end, frame.region, frame.style);
}

/// Of groups that overlap, the later in the definition shows. With `only`, they change no region.
void Lexer::paintMatch(Range match, const Frame &frame, const std::vector<SubPattern> &parts,
                       const Captures &captures, std::optional<Region> only)
{
    for (Offset from = match.begin; from < match.end;) {
        Run run{match.end, frame.region, frame.edgeStyle};
        for (const SubPattern &part : parts) {
            const auto group = captures.group(part.groups);
            if (!group || group->end <= from)
                continue;
            run.end = std::min(run.end, group->begin > from ? group->begin : group->end);
            if (group->begin > from)
                continue;
            run.region = part.classes.within(run.region);
            if (part.style != Style::Plain && !frame.mutesStyles)
                run.style = part.style;
        }
        paint(static_cast<std::size_t>(run.end), only.value_or(run.region), run.style);
        from = run.end;
    }
}

void Lexer::giveUp(const QString &why)
{
    if (!m_error)
        m_error = Error{Error::Kind::GaveUp, why, m_base};
}

} // namespace bodkin::language
