find_package(fmt REQUIRED)

bioconaid_library(bridges PUBLIC bioconaid_client bioconaid_system PRIVATE fmt::fmt)
