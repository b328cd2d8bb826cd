// The sieve's bit work against its plain version.

#include "common/characters.h"
#include "sieve/plainsieve.h"
#include "support/testing.h"
#include "support/vectortargets.h"

using namespace bodkin::plugin;
using namespace bodkin::plugin::sieve;
using bodkin::testing::Random;

namespace {

using Kind = Shape::Kind;

constexpr std::array<std::string_view, 10> alphabet{"a", "b", "a", "c", "\n",
                                                    "é", "я", "€", "₭", "😀"};

/// Some of the alphabet. It is unsure of characters that start with the same two bytes.
SetPtr randomSet(Random &random)
{
    ByteSet ascii;
    std::array<Seconds, 64> seconds{};
    const bool isWide = random.oneIn(2);
    for (const std::string_view character : alphabet) {
        const Bytes bytes = bytesOf(character);
        if (bytes.size() == 1 && random.oneIn(2)) {
            ascii.set(bytes[0]);
        } else if (bytes.size() > 1 && random.oneIn(2)) {
            seconds.at(bytes[0] % 64).some |= 1ULL << bytes[1] % 64;
            seconds.at(bytes[0] % 64).all |=
                bytes.size() == 2 || random.oneIn(2) ? 1ULL << bytes[1] % 64 : 0;
        }
    }
    const CharacterSet::FindSeconds find = [seconds](std::uint8_t lead) {
        return seconds.at(lead % 64);
    };
    return std::make_shared<CharacterSet>(ascii, isWide ? find : nullptr);
}

Shape randomShape(Random &random, int depth)
{
    if (random.oneIn(8))
        return Shape::literal(bytesOf(random.pick(alphabet)));
    if (depth == 3 || (depth > 0 && !random.oneIn(3))) {
        constexpr std::array kinds{Kind::One,     Kind::One,      Kind::One,
                                   Kind::Run,     Kind::Run,      Kind::Next,
                                   Kind::NotNext, Kind::Previous, Kind::NotPrevious};
        return {random.pick(kinds), randomSet(random)};
    }
    Shape shape{depth == 0 ? Kind::Sequence
                           : random.pick(std::array{Kind::Sequence, Kind::Choice, Kind::Choice,
                                                    Kind::Loop, Kind::Ahead})};
    for (int count = 1 + random.below(4); count > 0; --count)
        shape.parts.push_back(randomShape(random, depth + 1));
    return shape;
}

std::vector<bool> siftedStarts(const Shape &shape, Bytes text, std::size_t end, Starts::Text kind)
{
    const bodkin_scan raw{.abi_minor = BODKIN_ABI_MINOR,
                          .text = text.data(),
                          .length = text.size(),
                          .end = end,
                          .last_shift = end,
                          .cancelled = [](const bodkin_scan *) { return 0; }};
    Scan scan(raw);
    const Sieve sieve(shape);
    Starts starts(sieve, scan, kind);
    std::vector<bool> found(text.size() + 1);
    for (std::size_t at = starts.next(0); at != Starts::none; at = starts.next(at + 1))
        found.at(at) = true;
    return found;
}

} // namespace

class SieveTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { bodkin::testing::useVectorTarget(); }

    void findsWhatThePlainVersionFinds()
    {
        Random random(1);
        const auto targets = bodkin::testing::vectorTargets();
        int withSome = 0;
        for (int round = 0; round < 1500; ++round) {
            bodkin::testing::useVectorTarget(random.pick(targets).bit);
            const Shape shape = randomShape(random, 0);
            std::string text = "a";
            for (const std::size_t length = random.oneIn(6) ? 9000 : 150; text.size() < length;) {
                text += random.text(std::span(alphabet).first(1 + random.below(alphabet.size())),
                                    random.below<std::size_t>(200));
            }
            const Starts::Text kind = random.oneIn(4) ? Starts::Text::Bytes : Starts::Text::Utf8;
            const std::size_t end = random.oneIn(4) ? random.below(text.size()) : text.size();
            const std::vector<bool> expected = plainStarts(shape, bytesOf(text), end, kind);
            QVERIFY2(siftedStarts(shape, bytesOf(text), end, kind) == expected,
                     qPrintable(QString::number(round)));
            withSome += std::count(expected.begin(), expected.end(), true) > 0 ? 1 : 0;
        }
        QVERIFY(withSome > 700);
    }
};

QTEST_GUILESS_MAIN(SieveTest)
#include "tst_sieve.moc"
