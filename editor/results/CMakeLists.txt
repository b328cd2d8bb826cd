bodkin_add_library(bodkin_results MOC
    SOURCES matchcommands.cpp resultsmodel.cpp resultsview.cpp
    PUBLIC bodkin_find bodkin_look
    PRIVATE bodkin_view)
