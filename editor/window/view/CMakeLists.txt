bodkin_add_library(bodkin_view MOC
    SOURCES accessibletextview.cpp clipboard.cpp colourer.cpp geometry.cpp markedscrollbar.cpp
        rowpainter.cpp scroller.cpp segment.cpp textview.cpp textviewkeys.cpp textviewmouse.cpp
    PUBLIC bodkin_editing bodkin_look bodkin_matches)
