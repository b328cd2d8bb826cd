// A process for the tests to kill.
//
// victim edit FILE FOLDER
//     Appends "edited" to FILE (or an untitled document for ""), and idles.
// victim save FILE FOLDER STEP [SIGNAL]
//     Saves 3 MiB of "n" to FILE, and gets the signal, or is killed, at the SaveStep numbered STEP.

#include "files/filesaver.h"
#include "openfile/openfile.h"

#include <csignal>

int main(int argc, char **argv)
{
    using namespace bodkin;
    const QCoreApplication application(argc, argv);
    const QStringList arguments = QCoreApplication::arguments();
    const Path path = toPath(arguments.value(2));
    const Path folder = toPath(arguments.value(3));

    if (arguments.value(1) == "save") {
        const int number = arguments.size() > 5 ? arguments[5].toInt() : SIGKILL;
        (void)std::signal(number, SIG_DFL); // A shell's background jobs ignore some.
        int writes = 0;
        const auto die = [&](SaveStep step) {
            const bool isDue = static_cast<int>(step) == arguments.value(4).toInt();
            return isDue && (step != SaveStep::Write || ++writes == 2) ? std::raise(number) : 0;
        };
        Progress progress;
        return saveText(path, Rope(std::string(3 * MiB, 'n')), {}, {{}, folder, die}, progress) ? 0
                                                                                                : 1;
    }

    OpenFile file(nullptr, folder);
    const auto edit = [&] {
        const Rope &text = file.document().text();
        std::ignore = file.document().apply(
            Proposal{Edit::replacing(text, {text.size(), text.size()}, "edited")});
    };
    QObject::connect(&file, &OpenFile::loaded, edit);
    if (path.empty())
        edit();
    else
        file.load(path);
    return QCoreApplication::exec();
}
