add_subdirectory(bridges)
