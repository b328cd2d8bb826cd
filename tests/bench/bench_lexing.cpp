// Whether lexing takes linear time: every installed language on long runs of one piece of text.
// Refusals, and the cases that take over a quarter of a second, go to standard error.
// usage: bench_lexing [LANGUAGE...]

#include "bench/timing.h"
#include "language/catalogue.h"
#include "language/lexedtext.h"
#include "support/testing.h"
#include "text/utf8.h"

#include <QCoreApplication>

#include <array>

namespace bodkin::bench {
namespace {

constexpr std::size_t size = 200'000;

/// Without a line break, each makes one long line.
constexpr auto pieces = std::to_array<std::string_view>(
    {"if(a<b)c();", "1",    "a",   "A",    " ",    "a ",  "a,",     "a|",    "a.",   "a:",
     "a=",          "a-",   "-",   "*",    "/",    "\\",  "\"",     "'",     "`",    "$",
     "#",           "%",    "<",   "<a/>", "&a",   "é",   "\"a\" ", "a\n",   "a,\n", "a: b\n",
     "x = 1;\n",    "<<a ", "a/b", "a(b)", "[a] ", "{a}", "$a",     "/*a*/", "@a ",  "1.5e3 "});

struct Case {
    double seconds = 0;
    double growth = 0; ///< From a quarter of the size.
    QString name;
};

/// It lexes as a search does, and then for colours.
Result<double> secondsFor(const Language &language, std::string_view piece, std::size_t bytes)
{
    const Rope text(testing::repeated(piece, bytes / piece.size()));
    const LexedText lexed(text, &language);
    const Range all = text.all();
    std::optional<Error> error;
    const double seconds = timed([&] {
        if (const auto styles = lexed.styles({&all, 1}, {}); !styles)
            error = styles.error();
    });
    return error ? *error : Result(seconds);
}

Result<Case> measure(const Language &language, std::string_view piece)
{
    (void)secondsFor(language, piece, 100); // This compiles the patterns.
    const auto quarter = secondsFor(language, piece, size / 4);
    const auto whole = quarter ? secondsFor(language, piece, size) : quarter;
    if (!whole)
        return whole.error();
    return Case{*whole, *whole / *quarter,
                language.name + ", `" + utf8::toQString(piece).replace("\n", "\\n") + '`'};
}

} // namespace
} // namespace bodkin::bench

int main(int argc, char **argv)
{
    using namespace bodkin;
    using namespace bodkin::bench;
    const QCoreApplication application(argc, argv);
    const QStringList wanted = QCoreApplication::arguments().mid(1);
    std::vector<Case> cases;
    int refusals = 0;
    for (const Language *language : Catalogue::installed().languages()) {
        if (!wanted.empty() && !wanted.contains(language->id))
            continue;
        for (const std::string_view piece : pieces) {
            const auto one = measure(*language, piece);
            if (!one) {
                ++refusals;
                qWarning("`%s`: %s", std::string(piece).c_str(), qPrintable(one.error().message));
            } else if (cases.emplace_back(*one).seconds > 0.25) {
                qWarning("%s: %s", qPrintable(one->name), qPrintable(milliseconds(one->seconds)));
            }
        }
    }
    require(!cases.empty(), "the languages");
    std::ranges::sort(cases, {}, &Case::seconds);
    printHeading(
        {QString("Lexing 200 KB: %1 cases, and %2 refused").arg(cases.size()).arg(refusals), "case",
         "time", "to 50 KB"});
    const auto print = [](const char *label, const Case &one) {
        printRow({label, one.name, milliseconds(one.seconds), ratio(one.growth)});
    };
    print("The median", cases[cases.size() / 2]);
    print("The slowest", cases.back());
    return 0;
}
