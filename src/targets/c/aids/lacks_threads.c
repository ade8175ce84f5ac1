static void lacks_threads(void) { spec_skip("the system does not allow so many threads"); }
