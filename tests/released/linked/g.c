long g(void) { return 1000; }
