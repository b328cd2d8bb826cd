foreach(name changed checkplugin cli compressed declared examples languages repositories undo)
    bodkin_add_test(${name} bodkin_files)
    add_dependencies(tst_${name} bodkin-cli)
endforeach()
