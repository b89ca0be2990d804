# What a wheel holds beside the Python files. The package's folder is the program's prefix.
install(TARGETS chromasim_python LIBRARY DESTINATION chromasim)
install(TARGETS chromasim chromasim_study RUNTIME DESTINATION chromasim/bin LIBRARY DESTINATION chromasim/lib)
install(TARGETS chromasim_core LIBRARY DESTINATION chromasim/lib/chromasim)
set_target_properties(chromasim_python PROPERTIES INSTALL_RPATH $ORIGIN/lib)
set_target_properties(chromasim PROPERTIES INSTALL_RPATH $ORIGIN/../lib)
set_target_properties(chromasim_python chromasim chromasim_core chromasim_study
  PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(DIRECTORY algorithms/include/ sim/include/ DESTINATION chromasim/include)
install(DIRECTORY scenarios DESTINATION chromasim/share/chromasim PATTERN dimacs EXCLUDE PATTERN *.h5 EXCLUDE)
