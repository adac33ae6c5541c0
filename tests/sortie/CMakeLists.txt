find_package(SQLite3 REQUIRED)
bioconaid_test(sortie PROGRAM
  LIBRARIES bioconaid_sortie bioconaid_formats bioconaid_allocation_counter SQLite::SQLite3)
bioconaid_python_test(sortie read_from_python.py)
