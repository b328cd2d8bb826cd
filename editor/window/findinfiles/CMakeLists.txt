bodkin_add_library(bodkin_findinfiles MOC
    SOURCES folderhost.h folderlist.cpp folderpanel.cpp folderpanelcontrols.cpp folderreplacer.cpp
        folderresults.cpp hitcache.cpp listmessage.cpp narrowingform.cpp resultseditor.cpp
    PUBLIC bodkin_transaction bodkin_findpanel)
