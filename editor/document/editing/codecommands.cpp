#include "editing/codecommands.h"

#include "editing/lineeditor.h"
#include "editing/motion.h"
#include "editing/typing.h"
#include "language/brackets.h"
#include "language/catalogue.h"

namespace bodkin::commands {
namespace {

struct Text {
    Q_DECLARE_TR_FUNCTIONS(CodeCommands)
};

/// How much of a line is looked at, for a bracket before a comment or for an indentation.
constexpr Offset nearby = 4 * KiB;

bool isBlank(char byte)
{
    return byte == ' ' || byte == '\t';
}

/// A command that is run again finds another text.
LexedTextPtr lexedFor(const TextState &state, const LexedTextPtr &lexed)
{
    return lexed->text().isSharedWith(state.text)
               ? lexed
               : std::make_shared<LexedText>(state.text, lexed->language());
}

/// As Command::size. Any lexing is for a worker, and it is some 8 times as slow as other commands.
Offset costOfLexing(const LexedText &lexed, Offset end)
{
    const Offset lacking = end - lexed.extent();
    return lacking > 0 ? MiB + 8 * lacking : 0;
}

/// The last byte of code before a place in its line, white space and comments apart; or NUL.
char lastOfCode(const LexedText &lexed, RopeReader &reader, Offset place,
                const Cancellation &cancellation)
{
    const Offset begin = std::max(reader.startOfLine(place), place - nearby);
    const auto spans = lexed.knownIn({begin, place}, cancellation);
    if (!spans)
        return '\0';
    for (auto span = spans->rbegin(); place > begin;) {
        if (span != spans->rend() && span->end == place) {
            if (span->region == Region::String)
                return '\0';
            place = span++->begin;
        } else if (!isBlank(reader.at(--place))) {
            return reader.at(place);
        }
    }
    return '\0';
}

struct CommentMarks {
    std::string_view start;
    std::string_view end; ///< Empty if the line's end will do.
};

/// The lines of the cursors, one by one.
class Commenter {
public:
    Commenter(const TextState &state, CommentMarks marks, const Cancellation &cancellation)
        : m_editor(state), m_reader(m_editor.reader), m_marks(marks), m_cancellation(cancellation)
    {
    }

    Result<Proposal> toggle()
    {
        bool hasText = false;
        bool areAllComments = true;
        bool hasEndMark = false;
        Status status = m_editor.forEach(Join::Neighbours, m_cancellation, [&](const Lines &lines) {
            forEachText(lines, [&](Offset, Range text) {
                hasText = hasText || !text.isEmpty();
                areAllComments = areAllComments && (text.isEmpty() || isComment(text));
                for (Offset at = text.begin; !m_marks.end.empty() && at < text.end; ++at)
                    hasEndMark = hasEndMark || has(at, m_marks.end);
            });
        });
        const bool removes = hasText && areAllComments;
        if (status && !removes && hasEndMark)
            status = Error::failed(Text::tr("A line has “%1” in it, which would end the comment.")
                                       .arg(QString::fromStdString(std::string(m_marks.end))));
        if (status)
            status = m_editor.forEach(Join::Neighbours, m_cancellation, [&](const Lines &lines) {
                removes ? remove(lines) : add(lines, !hasText);
            });
        return status ? Result(finish()) : status.error();
    }

private:
    using Join = LineEditor::Join;

    /// Gives each line's start, and its text without the white space round it.
    void forEachText(const Lines &lines, FunctionRef<void(Offset, Range)> visit)
    {
        for (Offset start = lines.range.begin; !m_cancellation.isCancelled();) {
            const Offset end = m_reader.endOfLine(start);
            Range text{start, end};
            while (text.begin < end && isBlank(m_reader.at(text.begin)))
                ++text.begin;
            while (text.end > text.begin && isBlank(m_reader.at(text.end - 1)))
                --text.end;
            visit(start, text);
            if (end >= lines.range.end)
                break;
            start = m_reader.afterLine(end);
        }
    }

    bool has(Offset place, std::string_view mark)
    {
        return std::ranges::all_of(mark, [&](char byte) { return m_reader.at(place++) == byte; });
    }

    bool isComment(Range text)
    {
        const auto isLetter = [](char byte) { return QChar::fromLatin1(byte).isLetterOrNumber(); };
        return text.size() >= std::ssize(m_marks.start) + std::ssize(m_marks.end) &&
               has(text.begin, m_marks.start) &&
               has(text.end - std::ssize(m_marks.end), m_marks.end) &&
               !(isLetter(m_marks.start.back()) &&
                 isLetter(m_reader.at(text.begin + std::ssize(m_marks.start))));
    }

    void remove(const Lines &lines)
    {
        forEachText(lines, [&](Offset, Range text) {
            if (text.isEmpty())
                return;
            Range kept{text.begin + std::ssize(m_marks.start), text.end - std::ssize(m_marks.end)};
            kept.begin += m_reader.at(kept.begin) == ' ' ? 1 : 0;
            m_editor.builder.replace({text.begin, kept.begin}, {});
            if (!m_marks.end.empty()) {
                kept.end -= kept.end > kept.begin && m_reader.at(kept.end - 1) == ' ' ? 1 : 0;
                m_editor.builder.replace({kept.end, text.end}, {});
            }
        });
    }

    /// The marks line up, after the white space with which all the lines start.
    void add(const Lines &lines, bool takesBlankLines)
    {
        std::optional<std::string> shared;
        forEachText(lines, [&](Offset, Range text) {
            if (text.isEmpty() && !takesBlankLines)
                return;
            const std::string own = leadingSpace(m_reader, text.begin);
            shared = shared.value_or(own);
            shared->erase(std::ranges::mismatch(*shared, own).in1, shared->end());
        });
        const Offset margin = std::ssize(shared.value_or(""));
        forEachText(lines, [&](Offset start, Range text) {
            if (text.isEmpty() && !takesBlankLines)
                return;
            m_editor.builder.replace({start + margin, start + margin},
                                     std::string(m_marks.start) + ' ');
            if (!m_marks.end.empty()) {
                m_editor.builder.replace({text.end, text.end}, ' ' + std::string(m_marks.end));
                m_closed.push_back(text.end);
            }
        });
    }

    /// A selection takes in the marks at its ends, and a bare cursor stays within them.
    Proposal finish()
    {
        const Edit edit = m_editor.builder.finish();
        Cursors cursors = *m_editor.state.cursors;
        ChangeSet::Reader splice(edit.changes);
        for (Selection &one : cursors.all) {
            using enum ChangeSet::Side;
            const Range range = one.range();
            const bool isClosed = std::ranges::binary_search(m_closed, range.end);
            const Offset begin = splice.map(range.begin, one.isEmpty() ? After : Before);
            if (one.isEmpty()) {
                one = Selection::at(begin - (isClosed ? std::ssize(m_marks.end) + 1 : 0));
            } else {
                const Offset end = splice.map(range.end, isClosed ? After : Before);
                one = one.cursor < one.anchor ? Selection{end, begin} : Selection{begin, end};
            }
        }
        return {edit, Cursors::tidied(std::move(cursors))};
    }

    LineEditor m_editor;
    RopeReader &m_reader;
    CommentMarks m_marks;
    const Cancellation &m_cancellation;
    std::vector<Offset> m_closed; ///< Where end marks were added.
};

} // namespace

Command breakCodeLine(const LexedTextPtr &lexed, const Cursors &cursors,
                      const Indentation &indentation)
{
    const Language *language = lexed->language();
    if (language == nullptr || !indentation.isAutomatic ||
        cursors.all.front().range().begin > furthestIndented)
        return breakLine(indentation);
    const bool hasColons = language->id.startsWith(u"python");
    return {[=](const TextState &state, Progress &progress) {
                const LexedTextPtr current = lexedFor(state, lexed);
                const auto opensAt = [&](RopeReader &reader, Range range) {
                    const char last = range.begin <= furthestIndented
                                          ? lastOfCode(*current, reader, range.begin, progress)
                                          : '\0';
                    if (closerOf(last) == '\0')
                        return last == ':' && hasColons ? Opening::Block : Opening::None;
                    return reader.at(range.end) == closerOf(last) ? Opening::Pair : Opening::Block;
                };
                return breakLines(state, indentation, opensAt, progress);
            },
            costOfLexing(*lexed, std::min(cursors.all.back().range().begin, furthestIndented))};
}

Command eraseLevel(const Indentation &indentation)
{
    return erase([indentation](RopeReader &reader, Offset place, const auto &) {
        Offset spaces = 0;
        while (spaces < nearby && reader.at(place - spaces - 1) == ' ')
            ++spaces;
        if (!indentation.usesSpaces || spaces == 0 ||
            reader.startOfLine(place) + std::ssize(leadingSpace(reader, place)) < place)
            return motion::step(reader, place, motion::Unit::Grapheme, false);
        return place - 1 - (spaces - 1) % indentation.levelWidth();
    });
}

Command goToPartner(const LexedTextPtr &lexed)
{
    return {[lexed](const TextState &state, Progress &progress) -> Result<Proposal> {
                if (const Status known = lexed->check(); !known)
                    return known.error();
                Cursors cursors = *state.cursors;
                std::vector<Offset> places(cursors.all.size());
                std::ranges::transform(cursors.all, places.begin(), &Selection::cursor);
                const auto pairs =
                    bracketsAt(*lexedFor(state, lexed), places, state.text.size(), progress);
                if (!pairs)
                    return pairs.error();
                ShownReader shown(state.text, state.lines);
                for (std::size_t i = 0; i < places.size(); ++i) {
                    const BracketPair pair = (*pairs)[i];
                    if (pair.isFound() && shown.has(pair.partner))
                        cursors.all[i] = Selection::at(pair.partner + places[i] - pair.own);
                }
                return Proposal::selecting(state, Cursors::tidied(std::move(cursors)));
            },
            MiB + 8 * lexed->text().size()};
}

Command toggleComment(const LexedTextPtr &lexed)
{
    return {[lexed](const TextState &state, Progress &progress) -> Result<Proposal> {
        if (const Status known = lexed->check(); !known)
            return known.error();
        const Language &language = *lexed->language();
        const CommentMarks marks =
            language.lineComment.empty()
                ? CommentMarks{language.blockCommentStart, language.blockCommentEnd}
                : CommentMarks{language.lineComment};
        if (marks.start.empty())
            return Error::failed(Text::tr("%1 has no comments.").arg(language.name));
        return Commenter(state, marks, progress).toggle();
    }};
}

} // namespace bodkin::commands
