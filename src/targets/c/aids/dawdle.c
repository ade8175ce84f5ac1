static void dawdle(void) { spec_dawdle(); }
