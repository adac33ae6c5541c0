find_package(fmt REQUIRED)

bioconaid_test(bridges PROGRAM LIBRARIES bioconaid_bridges bioconaid_server bioconaid_sortie fmt::fmt)
