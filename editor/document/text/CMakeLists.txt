bodkin_add_library(bodkin_text MOC
    SOURCES arena.cpp changeset.cpp cursors.cpp document.cpp edit.cpp linebreaks.cpp lineset.cpp
        rope.cpp ropebuilder.cpp ropereader.cpp utf8.cpp vectorloops.cpp vetting.cpp
    PUBLIC bodkin_base
    PRIVATE bodkin_vectors)
