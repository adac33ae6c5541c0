find_package(SQLite3 REQUIRED)

bioconaid_test(end_to_end PROGRAM LIBRARIES bioconaid_client bioconaid_emg bioconaid_sortie SQLite::SQLite3)
bioconaid_python_test(end_to_end python_client_test.py)
