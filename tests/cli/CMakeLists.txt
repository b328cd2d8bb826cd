foreach(name checkplugin cli examples)
    bodkin_add_test(${name})
    add_dependencies(tst_${name} bodkin-cli)
endforeach()
