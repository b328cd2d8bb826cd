bodkin_add_library(bodkin_findpanel MOC
    SOURCES algorithmmenu.cpp findpanel.cpp findpanellayout.cpp findstatus.cpp optionchips.cpp
        parameterform.cpp patternfield.cpp searchfields.cpp syntaxhelp.cpp
    PUBLIC bodkin_findcontrol bodkin_hints bodkin_look)
