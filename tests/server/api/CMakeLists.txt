bioconaid_test(api LIBRARIES bioconaid_api)
