bodkin_add_library(bodkin_look MOC
    SOURCES icons.cpp messagebar.cpp scrollmarks.cpp theme.cpp widgets.cpp
    PUBLIC bodkin_base Qt6::Widgets)
