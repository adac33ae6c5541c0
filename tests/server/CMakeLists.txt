find_package(SQLite3 REQUIRED)
bioconaid_test(server PROGRAM LIBRARIES bioconaid_server bioconaid_client bioconaid_proto SQLite::SQLite3)
