bodkin_add_library(bodkin_results MOC
    SOURCES filterbar.cpp matchcommands.cpp resultsmodel.cpp resultsview.cpp tallyview.cpp
    PUBLIC bodkin_find bodkin_look
    PRIVATE bodkin_view)
