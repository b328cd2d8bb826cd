#pragma once

#include "cli/arguments.h"
#include "cli/output.h"

namespace bodkin::cli {

ExitStatus runMatchers(const Arguments &arguments, Output &output);
ExitStatus runLanguages(const Arguments &arguments, Output &output);
ExitStatus runFind(const Arguments &arguments, Output &output);
ExitStatus runReplace(const Arguments &arguments, Output &output);
ExitStatus runUndo(const Arguments &arguments, Output &output);
ExitStatus runRedo(const Arguments &arguments, Output &output);
ExitStatus runExplain(const Arguments &arguments, Output &output);
ExitStatus runCheckPlugin(const Arguments &arguments, Output &output);

struct Text {
    Q_DECLARE_TR_FUNCTIONS(cli)
};

} // namespace bodkin::cli
