#include "language/catalogue.h"

#include "language/detection.h"
#include "language/element.h"

#include <QDir>
#include <QStandardPaths>

#include <fnmatch.h>

namespace bodkin {
namespace {

using language::Element;

/// The largest installed definition has 150 KiB.
constexpr Offset largestDefinition = 8 * MiB;
/// Holds the licence and the metadata of nearly every definition.
constexpr Offset usualHead = 4 * KiB;

std::atomic<bool> hasReadInstalled = false;

Result<QByteArray> startOf(const QString &path, Offset size)
{
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        return Error::failed(path + QStringLiteral(": ") + file.errorString());
    return file.read(std::min<Offset>(size, file.size()));
}

Result<Element> headOf(const QString &path, Offset size)
{
    const auto xml = startOf(path, size);
    return xml ? Element::parse(*xml, Element::Extent::UpToMetadata) : xml.error();
}

/// What a user has put in a folder of their own is taken as it is.
bool isFromGtkSourceView(const QString &path)
{
    return path.contains(u"/gtksourceview-") &&
           !path.startsWith(QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) +
                            u'/');
}

void setCommentMarks(Language &language, const QStringList &marks)
{
    language.lineComment = marks.size() % 2 == 1 ? marks.front().toStdString() : "";
    language.blockCommentStart = marks.value(marks.size() - 2).toStdString();
    language.blockCommentEnd = marks.size() > 1 ? marks.back().toStdString() : "";
}

} // namespace

const Result<language::GrammarPtr> &Language::grammar() const
{
    std::call_once(m_reading, [this] {
        m_grammar = language::readDefinition(id.toStdString(), [this](const std::string &other) {
            return m_catalogue->fetch(other);
        });
        if (!m_grammar)
            m_grammar = Error::failed(Catalogue::tr("The definition of %1 is broken. %2")
                                          .arg(name, m_grammar.error().message));
    });
    return m_grammar;
}

Status Language::checkComments() const
{
    if (!grammar())
        return grammar().error();
    if ((*grammar())->knowsComments || m_hasNoComments)
        return {};
    return Error{
        Error::Kind::Unsupported,
        Catalogue::tr("Bodkin cannot tell code from comments in %1: its definition marks none.")
            .arg(name)};
}

const Catalogue &Catalogue::installed()
{
    // Never destroyed, as a worker may be lexing while the program ends.
    static const Catalogue *const catalogue = new Catalogue(standardFolders());
    hasReadInstalled = true;
    return *catalogue;
}

bool Catalogue::isInstalledRead()
{
    return hasReadInstalled;
}

QStringList Catalogue::standardFolders()
{
    QStringList folders;
    const QStringList places =
        QStandardPaths::standardLocations(QStandardPaths::GenericDataLocation);
    for (const QString &data : places)
        folders << data + "/bodkin/languages" << data + "/gtksourceview-5/language-specs";
    // Later versions of GtkSourceView 5 hold their definitions inside the library.
    for (const QString &data : places.mid(1))
        folders << data + "/gtksourceview-4/language-specs";
    return folders;
}

/// For a file's name, a user's definition comes first, and then what the corrections say.
Catalogue::Catalogue(const QStringList &folders) : m_rivals(language::rivals())
{
    for (const QString &folder : folders) {
        for (const QString &name : QDir(folder).entryList(QDir::Files, QDir::Name)) {
            if (name.endsWith(u".lang"))
                add(folder + u'/' + name);
        }
    }
    for (const Language &one : m_languages) {
        if (!one.m_isCorrected)
            addGlobs(one.globs, one);
    }
    auto additions = language::additions();
    for (Language &one : m_languages) {
        const language::Additions &added = additions[one.id];
        addGlobs(added.globs, one);
        one.m_hasNoComments = added.hasNoComments;
        if (one.m_isCorrected && !added.commentMarks.empty())
            setCommentMarks(one, added.commentMarks);
        for (const QString &alias : added.aliases)
            m_idsByAlias[alias] = one.id;
    }
    for (const Language &one : m_languages) {
        if (one.m_isCorrected)
            addGlobs(one.globs, one);
    }
}

void Catalogue::addGlobs(const QStringList &globs, const Language &language)
{
    for (const QString &wide : language.isHidden ? QStringList() : globs) {
        const std::string glob = wide.toStdString();
        if (glob.starts_with("*.") && glob.find_first_of("*?[", 1) == std::string::npos)
            m_bySuffix.emplace(glob.substr(1), &language);
        else
            m_otherGlobs.emplace_back(glob, &language);
    }
}

/// One whose head cannot be read goes by its file's name, so that choosing it tells what is wrong.
void Catalogue::add(const QString &path)
{
    auto head = headOf(path, usualHead);
    if (!head)
        head = headOf(path, largestDefinition);
    const Element root = head ? std::move(*head) : Element();
    QString id = QString::fromStdString(root.attribute("id"));
    if (id.isEmpty())
        id = QFileInfo(path).completeBaseName();
    if (m_byId.contains(id))
        return;
    Language &added = m_languages.emplace_back();
    m_byId[id] = &added;
    added.m_catalogue = this;
    added.id = id;
    added.plainId = id.toStdString();
    added.path = path;
    added.m_isCorrected = isFromGtkSourceView(path);
    added.name = QString::fromStdString(root.attribute("name") + root.attribute("_name"));
    if (added.name.isEmpty())
        added.name = id;
    added.isHidden = root.flag("hidden");
    const Element *metadata = root.child("metadata");
    if (metadata == nullptr)
        return;
    for (const Element &property : metadata->children) {
        const std::string &key = property.attribute("name");
        const QString value = QString::fromStdString(property.text).trimmed();
        if (key == "globs")
            added.globs = value.split(u';', Qt::SkipEmptyParts);
        else if (key == "line-comment-start")
            added.lineComment = value.toStdString();
        else if (key == "block-comment-start")
            added.blockCommentStart = value.toStdString();
        else if (key == "block-comment-end")
            added.blockCommentEnd = value.toStdString();
    }
}

std::vector<const Language *> Catalogue::languages() const
{
    std::vector<const Language *> shown;
    for (const Language &one : m_languages) {
        if (!one.isHidden)
            shown.push_back(&one);
    }
    std::ranges::stable_sort(shown, [](const Language *a, const Language *b) {
        return a->name.compare(b->name, Qt::CaseInsensitive) < 0;
    });
    return shown;
}

Result<const Language *> Catalogue::find(const QString &id) const
{
    if (const auto found = m_byId.find(id); found != m_byId.end() && !found->second->isHidden)
        return found->second;
    if (m_languages.empty())
        return whyUndetected();
    if (const Language *meant = byAlias(id.toStdString()))
        return Error::failed(
            tr("There is no language “%1”. The id of %2 is “%3”.").arg(id, meant->name, meant->id));
    return Error::failed(tr("There is no language “%1”.").arg(id));
}

Error Catalogue::whyUndetected() const
{
    return {Error::Kind::Unsupported,
            m_languages.empty()
                ? tr("No language definitions are installed. They are in the package "
                     "libgtksourceview-5-common on Debian 12, and libgtksourceview-4-common on "
                     "Debian 13.")
                : tr("The language is not known. Name it with --language.")};
}

const Language *Catalogue::detect(std::string_view path, const Rope &text) const
{
    constexpr Offset edge = 512;
    std::string headCopy;
    std::string tailCopy;
    const std::string_view head = text.view(Range{0, edge}.clampedTo(text.all()), headCopy);
    const std::string_view tail =
        text.size() <= longestWithTail
            ? text.view(Range{text.size() - edge, text.size()}.clampedTo(text.all()), tailCopy)
            : std::string_view();
    const Language *found = byAlias(language::modeOf(head, tail));
    if (found != nullptr)
        return found;
    found = byFileName(path.substr(path.rfind('/') + 1));
    for (const language::Rival &rival : m_rivals) {
        if (found != nullptr && found->m_isCorrected && path.ends_with(rival.ending) &&
            rival.head.match(QString::fromLatin1(head.data(), std::ssize(head))).hasMatch())
            return byAlias(rival.id);
    }
    if (found == nullptr)
        found = byAlias(language::interpreterOf(head));
    return found != nullptr ? found : byAlias(language::declarationOf(head));
}

/// A whole name says more than a suffix, a long suffix more than a short one, and that more than
/// any other glob. A template or a compressed file goes by the rest of its name. Last, a
/// suffix may be in capitals.
const Language *Catalogue::byFileName(std::string_view name) const
{
    for (const auto &[glob, one] : m_otherGlobs) {
        if (glob == name)
            return one;
    }
    for (auto dot = name.find('.'); dot != std::string_view::npos; dot = name.find('.', dot + 1)) {
        if (const auto found = m_bySuffix.find(name.substr(dot)); found != m_bySuffix.end())
            return found->second;
    }
    const std::string terminated(name);
    for (const auto &[glob, one] : m_otherGlobs) {
        if (fnmatch(glob.c_str(), terminated.c_str(), 0) == 0)
            return one;
    }
    for (const std::string_view wrapper : {".in", ".dist", ".example", ".sample", ".orig", ".bak",
                                           "~", ".gz", ".bz2", ".xz", ".lzma", ".zst"}) {
        if (name.ends_with(wrapper))
            return byFileName(name.substr(0, name.size() - wrapper.size()));
    }
    const std::string_view ending = name.substr(std::min(name.rfind('.'), name.size()));
    const auto found =
        m_bySuffix.find(QByteArray(ending.data(), std::ssize(ending)).toLower().toStdString());
    return found != m_bySuffix.end() ? found->second : nullptr;
}

const Language *Catalogue::byAlias(std::string_view alias) const
{
    if (alias.empty())
        return nullptr;
    const QString lower = QString::fromUtf8(alias.data(), std::ssize(alias)).toLower();
    const auto meant = m_idsByAlias.find(lower);
    const auto found = m_byId.find(meant != m_idsByAlias.end() ? meant->second : lower);
    return found != m_byId.end() && !found->second->isHidden ? found->second : nullptr;
}

Result<language::DefinitionFile> Catalogue::fetch(const std::string &id) const
{
    const QString wanted = QString::fromStdString(id);
    const auto found = m_byId.find(wanted);
    if (found == m_byId.end())
        return Error::failed(tr("It refers to “%1”, which is not installed.").arg(wanted));
    const auto xml = startOf(found->second->path, largestDefinition);
    if (!xml)
        return xml.error();
    return language::DefinitionFile{*xml, found->second->m_isCorrected};
}

} // namespace bodkin
