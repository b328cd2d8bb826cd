bodkin_add_library(bodkin_editing MOC
    SOURCES caret.cpp clip.cpp codecommands.cpp command.cpp indentation.cpp linecommands.cpp
        motion.cpp typing.cpp
    PUBLIC bodkin_folding bodkin_language
    PRIVATE Qt6::Gui)
