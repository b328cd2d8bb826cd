bodkin_add_library(bodkin_view MOC
    SOURCES accessibletextview.cpp bulkedit.cpp caret.cpp caretmany.cpp clipboard.cpp geometry.cpp indentation.cpp lineedits.cpp
        markedscrollbar.cpp motion.cpp rowpainter.cpp scroller.cpp segment.cpp textview.cpp
        textviewkeys.cpp textviewmouse.cpp
    PUBLIC bodkin_look bodkin_matches)
