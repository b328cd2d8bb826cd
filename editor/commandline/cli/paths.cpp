#include "cli/paths.h"

#include "cli/commands.h"
#include "cli/input.h"

namespace bodkin::cli {
namespace {

/// The names are bytes, one a line; or each is ended by a NUL, if there is any.
Result<std::vector<std::string>> readNames(const std::string &list)
{
    auto input = TextStream::open(list, Encoding());
    Progress progress;
    const auto text = input ? input->reader().readAll(progress) : input.error();
    if (!text)
        return Error::failed(nameForMessages(list) + ": " + text.error().message);
    const QByteArray all = QByteArray::fromStdString(text->toString());
    const bool hasLines = !all.contains('\0');
    std::vector<std::string> names;
    for (QByteArray name : all.split(hasLines ? '\n' : '\0')) {
        name.chop(hasLines && name.endsWith('\r') ? 1 : 0);
        if (!name.isEmpty())
            names.push_back(name == "-" ? "./-" : name.toStdString());
    }
    return names;
}

} // namespace

Result<FolderQuery> filesFor(const Arguments &arguments, std::size_t first)
{
    auto query = arguments.folderQuery();
    if (!query)
        return query;
    const auto lists = arguments.bytesOf("files-from");
    const auto revisions = arguments.bytesOf("changed");
    std::vector<std::string> &paths = query->paths;
    if (arguments.operands().size() > first || (lists.empty() && revisions.empty()))
        paths = arguments.files(first);
    else if (lists.empty())
        paths = {"."};
    for (const std::string &list : lists) {
        const auto names = readNames(list);
        if (!names)
            return names.error();
        paths.insert(paths.end(), names->begin(), names->end());
    }
    if (revisions.empty())
        return query;
    if (std::ranges::count(paths, "-") > 0)
        return Error::failed(Text::tr("--changed needs files or folders, not standard input."));
    query->scope.changedSince = revisions.back();
    if (std::ranges::all_of(paths, isFolder))
        return query;
    const auto changed = FileSet::of(query->scope, paths, {});
    if (!changed)
        return changed.error();
    std::erase_if(paths,
                  [&](const std::string &path) { return !isFolder(path) && !changed->has(path); });
    return query;
}

} // namespace bodkin::cli
