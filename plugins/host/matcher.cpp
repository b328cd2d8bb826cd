#include "host/matcher.h"

#include <QFile>
#include <QFileInfo>
#include <QLibrary>

#include <dlfcn.h>

#include <algorithm>
#include <array>
#include <string_view>

namespace bodkin {
namespace {

bool isValidId(const char *id)
{
    return id != nullptr && *id != '\0' &&
           std::string_view(id).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_.") ==
               std::string_view::npos;
}

bool isValidParameter(const bodkin_parameter &p)
{
    return p.name != nullptr && *p.name != '\0' && p.minimum <= p.default_value &&
           p.default_value <= p.maximum;
}

template <typename Table>
const Table *findExtension(const bodkin_matcher &raw, const char *name, auto... required)
{
    const auto *table = static_cast<const Table *>(raw.extension ? raw.extension(name) : nullptr);
    return table != nullptr && ((table->*required != nullptr) && ...) ? table : nullptr;
}

} // namespace

Matcher::Matcher(QString path, const bodkin_matcher &raw)
    : m_path(std::move(path)), m_raw(raw),
      m_captures(findExtension<bodkin_captures>(
          raw, BODKIN_EXTENSION_CAPTURES, &bodkin_captures::group_count,
          &bodkin_captures::group_name, &bodkin_captures::scan)),
      m_cuts(findExtension<bodkin_cuts>(raw, BODKIN_EXTENSION_CUTS, &bodkin_cuts::between)),
      m_horizon(findExtension<bodkin_horizon>(raw, BODKIN_EXTENSION_HORIZON,
                                              &bodkin_horizon::applies,
                                              &bodkin_horizon::first_undecided)),
      m_language(findExtension<bodkin_language>(raw, BODKIN_EXTENSION_LANGUAGE,
                                                &bodkin_language::connect)),
      m_plan(findExtension<bodkin_plan>(raw, BODKIN_EXTENSION_PLAN, &bodkin_plan::describe)),
      m_regions(
          findExtension<bodkin_regions>(raw, BODKIN_EXTENSION_REGIONS, &bodkin_regions::connect)),
      m_spellings(findExtension<bodkin_spellings>(raw, BODKIN_EXTENSION_SPELLINGS,
                                                  &bodkin_spellings::compile)),
      m_trace(findExtension<bodkin_trace>(raw, BODKIN_EXTENSION_TRACE, &bodkin_trace::scan))
{
}

Result<MatcherPtr> Matcher::load(const QString &path)
{
    const QString absolute = QFileInfo(path).absoluteFilePath();
    QFile file(absolute);
    if (!file.open(QIODevice::ReadOnly))
        return Error::failed(tr("It cannot be read: %1.").arg(file.errorString()));
    if (!QLibrary::isLibrary(absolute) || file.read(4) != "\177ELF")
        return Error::failed(tr("It is not a shared library."));

    // QLibrary would first look for variants and read Qt's logging rules, at each start.
    void *library = dlopen(QFile::encodeName(absolute).constData(), RTLD_NOW | RTLD_LOCAL);
    if (library == nullptr)
        return Error::failed(tr("It cannot be loaded: %1.").arg(QString::fromLocal8Bit(dlerror())));

    using Entry = const bodkin_matcher *(*)();
    const auto entry = reinterpret_cast<Entry>(dlsym(library, "bodkin_matcher_entry"));
    const bodkin_matcher *raw = entry != nullptr ? entry() : nullptr;
    const QString fault =
        entry != nullptr ? findFault(raw) : tr("It does not export bodkin_matcher_entry.");
    if (!fault.isEmpty()) {
        dlclose(library); // so that a mended file can be loaded in its place
        return Error::failed(fault);
    }
    return MatcherPtr(new Matcher(absolute, *raw));
}

QString Matcher::findFault(const bodkin_matcher *raw)
{
    if (raw == nullptr)
        return tr("Its bodkin_matcher_entry returned no descriptor.");
    if (raw->abi_major != BODKIN_ABI_MAJOR) {
        return tr("It is written for version %1 of the interface; this program has version %2.")
            .arg(raw->abi_major)
            .arg(BODKIN_ABI_MAJOR);
    }
    if (!isValidId(raw->id))
        return tr("Its id must consist of a-z, 0-9, '-', '_' and '.'.");
    if (raw->name == nullptr || *raw->name == '\0')
        return tr("It has no name.");
    if (raw->kind > BODKIN_KIND_CODE)
        return tr("Its kind of pattern, %1, is unknown to this program.").arg(raw->kind);
    if (raw->compile == nullptr || raw->scan == nullptr || raw->release == nullptr)
        return tr("It lacks one of the functions compile, scan and release.");
    if (raw->parameter_count > 0 &&
        (raw->parameters == nullptr ||
         !std::all_of(raw->parameters, raw->parameters + raw->parameter_count, isValidParameter)))
        return tr("One of its parameters has no name, or a default outside its range.");
    return {};
}

QString Matcher::kindName() const
{
    constexpr std::array names{"literal", "regex", "term list", "approximate", "code"};
    return QString::fromLatin1(names.at(m_raw.kind));
}

Result<std::vector<std::int64_t>> Matcher::resolve(const Parameters &given) const
{
    std::vector<std::int64_t> values;
    QStringList names;
    for (const bodkin_parameter &parameter : parameters()) {
        names.append(QString::fromUtf8(parameter.name));
        const auto found = given.find(names.back());
        values.push_back(found == given.end() ? parameter.default_value : found->second);
        if (values.back() < parameter.minimum || values.back() > parameter.maximum) {
            return Error::failed(tr("%1 must be from %2 to %3, not %4.")
                                     .arg(names.back(), QString::number(parameter.minimum),
                                          QString::number(parameter.maximum),
                                          QString::number(values.back())));
        }
    }
    for (const auto &[name, value] : given) {
        if (!names.contains(name)) {
            return Error::failed(
                tr("%1 has no parameter “%2”; it has %3.")
                    .arg(id(), name, names.isEmpty() ? tr("none") : names.join(u", ")));
        }
    }
    return values;
}

} // namespace bodkin
