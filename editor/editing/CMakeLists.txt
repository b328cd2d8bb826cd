bodkin_add_library(bodkin_editing MOC
    SOURCES bulkedit.cpp caret.cpp caretmany.cpp indentation.cpp lineedits.cpp motion.cpp
    PUBLIC bodkin_folding
    PRIVATE Qt6::Gui)
