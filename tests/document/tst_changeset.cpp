// The laws of change sets, held to strings and to single changes.

#include "support/testing.h"
#include "text/changeset.h"

using namespace bodkin;
using namespace bodkin::testing;
using Side = ChangeSet::Side;

namespace {

struct Sample {
    std::string before;
    std::string after;
    std::vector<Change> list;
    ChangeSet set;
};

/// It is built in several parts, as threads do. Some have more splices than a chunk holds.
Sample edited(Random &random, const std::string &before, Offset longest = 5)
{
    Sample sample{before};
    ChangeSet::Builder whole;
    ChangeSet::Builder part;
    const Offset size = std::ssize(before);
    const Offset gap = random.pick(std::array<Offset, 3>{2, 9, 400});
    Offset done = 0;
    for (Offset at = random.below(gap); at <= size; at = done + random.below(gap)) {
        const Change one{at, std::min(random.below(longest), size - at), random.below(longest)};
        sample.after += before.substr(done, at - done) + random.anyBytes(one.inserted);
        if (one.removed + one.inserted > 0)
            sample.list.push_back(one);
        part.add(one.before(), one.inserted);
        if (random.oneIn(700))
            whole.add(std::exchange(part, {}));
        done = one.before().end;
    }
    sample.after += before.substr(done);
    whole.add(part);
    sample.set = whole.take();
    return sample;
}

/// Only what the set says is new is taken from `source`.
std::string applied(const ChangeSet &set, const std::string &old, const std::string &source)
{
    std::string made;
    Offset done = 0;
    for (ChangeSet::Reader splice(set); splice; ++splice) {
        made += old.substr(done, splice->before.begin - done);
        made += source.substr(splice->after.begin, splice->after.size());
        done = splice->before.end;
    }
    return made + old.substr(done);
}

Offset mappedOneByOne(const std::vector<Change> &list, Offset place, Side side)
{
    Offset shift = 0;
    for (const Change &one : list) {
        const Offset end = one.before().end;
        if (end > place || (side == Side::Before && one.offset == place)) {
            return shift + (side == Side::Before ? one.mapToStart(place) : one.mapToEnd(place));
        }
        shift += one.inserted - one.removed;
    }
    return place + shift;
}

} // namespace

class ChangeSetTest : public QObject {
    Q_OBJECT

private slots:
    void appliesInvertsAndMaps()
    {
        Random random(1);
        for (int round = 0; round < 200; ++round) {
            const auto [before, after, list, set] =
                edited(random, random.anyBytes(random.below<std::size_t>(round % 9 ? 60 : 9000)));
            QCOMPARE(set.count(), std::ssize(list));
            QVERIFY(applied(set, before, after) == after);
            QVERIFY(applied(set.inverted(), after, before) == before);
            QVERIFY(applied(set.span(), before, after) == after);
            QVERIFY(applied(set.inverted().span(), after, before) == before);
            QCOMPARE(set.inserted() - set.inverted().inserted(),
                     std::ssize(after) - std::ssize(before));

            ChangeSet::Reader inOrder(set);
            for (Offset place = 0; place <= std::ssize(before); place += 1 + round % 9 / 8) {
                const Side side = random.oneIn(2) ? Side::Before : Side::After;
                const Offset mapped = inOrder.map(place, side);
                if (before.size() > 60 && !random.oneIn(20))
                    continue;
                QCOMPARE(mapped, mappedOneByOne(list, place, side));
                QCOMPARE(set.map(place, side), mapped);
                const Range range{place, place + random.below(4)};
                QCOMPARE(set.touches(range), std::ranges::any_of(list, [&](const Change &one) {
                             return one.before().touches(range);
                         }));
                if (!set.touches({place, place}))
                    QCOMPARE(set.inverted().map(mapped, side), place);
            }
        }
    }

    void composes()
    {
        Random random(2);
        for (int round = 0; round < 300; ++round) {
            const Sample a =
                edited(random, random.anyBytes(random.below<std::size_t>(round % 20 ? 60 : 9000)));
            const Sample b = edited(random, a.after, 12);
            const Sample c = edited(random, b.after);
            const ChangeSet both = a.set.followedBy(b.set);
            QVERIFY(applied(both, a.before, b.after) == b.after);
            QVERIFY(applied(b.set.inverted().followedBy(a.set.inverted()), b.after, a.before) ==
                    a.before);
            QVERIFY(applied(both.followedBy(c.set), a.before, c.after) == c.after);
            QVERIFY(applied(a.set.followedBy(b.set.followedBy(c.set)), a.before, c.after) ==
                    c.after);
            QVERIFY(both.inserted() <= a.set.inserted() + b.set.inserted());

            // A place that neither touches is still outside every splice.
            for (int i = 0; i < 40; ++i) {
                const Offset place = random.below(std::ssize(a.before) + 1);
                const Offset between = a.set.map(place, Side::Before);
                if (a.set.touches({place, place}) || b.set.touches({between, between}))
                    continue;
                QVERIFY(!both.touches({place, place}));
                QCOMPARE(both.map(place, Side::Before), b.set.map(between, Side::Before));
            }
        }
    }

    void staysSmall()
    {
        constexpr Offset count = 10'000'000;
        ChangeSet::Builder builder;
        for (Offset i = 0; i < count; ++i)
            builder.add({i * 600, i * 600 + 3}, 5);
        const ChangeSet set = builder.take();
        QVERIFY(set.memory() < count * 9 / 4);
        QCOMPARE(set.map(count * 600 - 1, Side::After), count * 602 - 1);
        QCOMPARE(set.inverted().map(count * 301 - 1, Side::After), count * 300 - 1);
        QVERIFY(set.coarse().count() < 20'000 && set.coarse().count() > 5'000);
        QCOMPARE(set.coarse().span().inserted, set.span().inserted);
    }

    void aCoarseSetCoversTheSame()
    {
        Random random(3);
        Sample sample;
        while (sample.set.count() < 20'000)
            sample = edited(random, random.anyBytes(100'000));
        QVERIFY(sample.set.coarse().count() < 1000);
        QVERIFY(applied(sample.set.coarse(), sample.before, sample.after) == sample.after);
        QVERIFY(applied(sample.set.inverted().coarse(), sample.after, sample.before) ==
                sample.before);
    }
};

QTEST_GUILESS_MAIN(ChangeSetTest)
#include "tst_changeset.moc"
