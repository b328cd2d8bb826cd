bodkin_add_library(bodkin_inspector MOC
    SOURCES alignmentview.cpp comparepage.cpp examples.cpp inspector.cpp statediagram.cpp
        stepspage.cpp tracetables.cpp
    PUBLIC bodkin_findpanel bodkin_trace)
