bodkin_add_library(bodkin_look
    SOURCES icons.cpp theme.cpp widgets.cpp
    PUBLIC Qt6::Widgets)
