find_package(Boost 1.74 REQUIRED)
find_package(spdlog REQUIRED)
find_package(Threads REQUIRED)

bioconaid_library(system PRIVATE bioconaid_scheduling bioconaid_text Boost::headers spdlog::spdlog Threads::Threads)
