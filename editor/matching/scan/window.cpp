#include "scan/window.h"

#include "base/parallel.h"
#include "text/vectorloops.h"

namespace bodkin {

void Window::load(const Subject &subject, Range range, const Searcher &searcher, bool isShown)
{
    const Rope &text = subject.text();
    m_base = range.begin;
    m_real = text.view(range, m_scratch);
    const Summary around = text.summaryAround(range);
    unicode::Folding folding = searcher.folding();
    folding.doublesCrlf = folding.doublesCrlf && !isShown;
    foldIf(isShown || searcher.mustFold(m_real, around) ||
               (folding.standIns && !around.isAscii && !subject.isKnownValid() &&
                !isValidUtf8(m_real)),
           folding, around);
}

Status Window::loadWhole(const Rope &text, const Searcher &searcher,
                         const Cancellation &cancellation)
{
    if (const auto inPlace = text.contiguous(text.all())) {
        m_real = *inPlace;
    } else {
        constexpr Offset step = 2 * MiB;
        const auto size = static_cast<std::size_t>(text.size());
        Arena arena;
        char *copy = arena.reserve(size);
        parallelFor(size / step + 1, coreCount(), [&](std::size_t item, int) {
            const Offset begin = static_cast<Offset>(item) * step;
            char *out = copy + begin;
            text.forEachPiece({begin, begin + step}, [&](std::string_view piece) {
                if (cancellation.isCancelled())
                    return false;
                out += piece.copy(out, piece.size());
                return true;
            });
        });
        m_copy = arena.commit(size);
        m_real = m_copy.view();
    }
    if (cancellation.isCancelled())
        return Error::cancelled();
    foldIf(searcher.mustFold(m_real, text.summary()) ||
               (searcher.folding().standIns && !isValidUtf8(text, m_real, coreCount())),
           searcher.folding(), text.summary());
    return {};
}

void Window::foldIf(bool needed, const unicode::Folding &folding, const Summary &around)
{
    m_isFolded = needed;
    m_facts = (around.isAscii ? BODKIN_TEXT_ASCII : 0) |
              (around.isAscii || folding.standIns ? BODKIN_TEXT_UTF8 : 0);
    if (needed)
        m_folded.assign(m_real, folding);
}

std::size_t Window::unfolded(std::size_t offset, int edge) const
{
    return (edge == BODKIN_EDGE_START ? m_folded.realStart(offset) : m_folded.realEnd(offset))
        .value_or(SIZE_MAX);
}

bool Window::splitsUnit(std::size_t at) const
{
    return utf8::unitStart(m_real, at) != at;
}

std::size_t Window::seenFrom(Offset offset) const
{
    const auto at =
        static_cast<std::size_t>(std::clamp<Offset>(offset - m_base, 0, std::ssize(m_real)));
    const std::size_t boundary = utf8::nextBoundary(m_real, at);
    return m_isFolded ? m_folded.foldedFrom(boundary) : boundary;
}

Status Subject::checkLanguage() const
{
    return m_regions ? m_regions->check()
                     : Error{Error::Kind::Unsupported,
                             QCoreApplication::translate("Subject",
                                                         "The language of the text is not known.")};
}

Result<std::shared_ptr<const Window>> Subject::whole(const Searcher &searcher,
                                                     const Cancellation &cancellation) const
{
    const std::scoped_lock lock(m_cache->mutex);
    // Whether to fold depends on the folding alone for a regex, but otherwise on the pattern too.
    if (!m_cache->window || m_cache->folding != searcher.folding() ||
        (searcher.kind() != Matcher::Kind::Regex &&
         m_cache->window->isFolded() !=
             searcher.mustFold(m_cache->window->real(), m_text.summary()))) {
        m_cache->window.reset();
        const auto window = std::make_shared<Window>();
        if (const Status status = window->loadWhole(m_text, searcher, cancellation); !status)
            return status.error();
        m_cache->window = window;
        m_cache->folding = searcher.folding();
    }
    return m_cache->window;
}

} // namespace bodkin
