#include <stdio.h>
long f(void) { long n; return fscanf(fopen("data", "r"), "%ld", &n) ? n : 0; }
