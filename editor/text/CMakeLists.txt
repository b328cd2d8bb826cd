bodkin_add_library(bodkin_text MOC
    SOURCES arena.cpp document.cpp linebreaks.cpp rope.cpp ropebuilder.cpp utf8.cpp vectorloops.cpp
    PUBLIC bodkin_base
    PRIVATE bodkin_vectors)
