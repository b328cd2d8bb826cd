#pragma once

#include "support/testing.h"

#include <QProcess>

namespace bodkin::testing {

/// Runs bodkin-cli in a folder, and keeps what it printed.
class CliFixture {
protected:
    int start(const QString &program, const QStringList &arguments, std::string_view input)
    {
        QProcess process;
        process.setWorkingDirectory(QString::fromStdString(m_folder));
        process.start(program, arguments);
        process.write(bytes(input));
        process.closeWriteChannel();
        process.waitForFinished(-1);
        m_out = process.readAllStandardOutput();
        m_err = process.readAllStandardError();
        return process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1;
    }

    int run(const QStringList &arguments, std::string_view input = {})
    {
        return start(PROGRAM_DIR "/bodkin-cli", arguments, input);
    }
    /// The program is "$0".
    int shell(const QString &script)
    {
        return start("/bin/sh", {"-c", script, PROGRAM_DIR "/bodkin-cli"}, {});
    }

    std::filesystem::path m_folder;
    QByteArray m_out;
    QByteArray m_err;
};

} // namespace bodkin::testing
