#include "cli/commands.h"
#include "host/conformance.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstring>
#include <thread>

namespace bodkin::cli {
namespace {

using namespace std::chrono_literals;

constexpr auto patience = 8s; ///< For one input.

/// What a child leaves for its parent, in memory that outlives the child.
struct Notes {
    std::atomic<std::uint64_t> inputs;
    std::atomic<bool> isFinished;
    std::array<char, 4096> input;
    std::array<char, 8192> fault;
};

void note(std::span<char> place, const QString &text)
{
    qstrncpy(place.data(), text.toUtf8().constData(), place.size());
}

QString noted(std::span<const char> place)
{
    return QString::fromUtf8(place.data(),
                             static_cast<qsizetype>(strnlen(place.data(), place.size())));
}

[[noreturn]] void runChild(const QString &library, const ConformanceCheck *check, Notes &notes)
{
    const rlimit noCore{};
    setrlimit(RLIMIT_CORE, &noCore);
    note(notes.input, Text::tr("loading the library"));
    const auto matcher = Matcher::load(library);
    Status status = matcher ? Status() : matcher.error();
    if (matcher && check != nullptr) {
        status = check->run(*matcher, [&](const QString &input) {
            note(notes.input, input);
            ++notes.inputs;
        });
    }
    note(notes.fault, status ? QString() : status.error().message);
    notes.isFinished = true;
    _exit(0);
}

struct Verdict {
    QString fault; ///< Empty if there is none.
    bool hung = false;
};

Verdict await(pid_t child, const Notes &notes)
{
    int status = 0;
    std::uint64_t inputs = 0;
    for (auto deadline = std::chrono::steady_clock::now() + patience;
         waitpid(child, &status, WNOHANG) == 0;) {
        const auto now = std::chrono::steady_clock::now();
        if (std::exchange(inputs, notes.inputs) != inputs)
            deadline = now + patience;
        if (now > deadline) {
            kill(child, SIGKILL);
            waitpid(child, &status, 0);
            return {Text::tr("%1: it hung; there was no answer in %2 s")
                        .arg(noted(notes.input), QString::number(patience.count())),
                    true};
        }
        std::this_thread::sleep_for(2ms);
    }
    if (notes.isFinished)
        return {noted(notes.fault)};
    const QString how =
        WIFSIGNALED(status)
            ? QString::fromUtf8(sigdescr_np(WTERMSIG(status)))
            : Text::tr("it ended the process with status %1").arg(WEXITSTATUS(status));
    return {Text::tr("%1: it crashed (%2)").arg(noted(notes.input), how)};
}

/// Without a check, only loads the library.
Verdict runInChild(const QString &library, const ConformanceCheck *check)
{
    void *memory =
        mmap(nullptr, sizeof(Notes), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED)
        throw std::bad_alloc();
    Notes &notes = *new (memory) Notes{};
    const pid_t child = fork(); // This process has started no thread.
    if (child == 0)
        runChild(library, check, notes);
    Verdict verdict =
        child > 0 ? await(child, notes)
                  : Verdict{Error::fromSystem(Text::tr("Cannot start a process"), errno).message};
    munmap(memory, sizeof(Notes));
    return verdict;
}

} // namespace

ExitStatus runCheckPlugin(const Arguments &arguments, Output &output)
{
    const QString library = displayName(arguments.operands().front());
    QStringList failed;
    const auto run = [&](const QString &name, const ConformanceCheck *check) {
        const Verdict verdict = runInChild(library, check);
        output.line(
            (verdict.fault.isEmpty() ? Text::tr("ok    %1") : Text::tr("FAIL  %1")).arg(name));
        if (!verdict.fault.isEmpty()) {
            output.line("      " + verdict.fault);
            failed.append(name);
        }
        output.flush();
        return verdict;
    };
    if (run(Text::tr("descriptor"), nullptr).fault.isEmpty()) {
        for (const ConformanceCheck &check : conformanceChecks()) {
            if (run(QString::fromUtf8(check.name), &check).hung)
                break; // The others would most likely take as long to say the same.
        }
    }
    if (!failed.isEmpty())
        return fail(
            Error::failed(Text::tr("It does not conform. Failed: %1.").arg(failed.join(u", "))),
            library);
    output.line(Text::tr("%1 conforms.").arg(library));
    return Success;
}

} // namespace bodkin::cli
