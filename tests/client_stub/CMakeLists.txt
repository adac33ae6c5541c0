find_package(Boost REQUIRED)
bioconaid_test(mailbox LIBRARIES bioconaid_models Boost::headers bioconaid_allocation_counter)
