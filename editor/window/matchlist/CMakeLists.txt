bodkin_add_library(bodkin_matchlist MOC
    SOURCES documentsearches.cpp filterbar.cpp matchcommands.cpp resultsmodel.cpp resultsview.cpp
        tallyview.cpp
    PUBLIC bodkin_findcontrol bodkin_look
    PRIVATE bodkin_view)
