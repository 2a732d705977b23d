#include "../common/c/workload.h"

#include <math.h>

static double curve(double x) {
    return sqrt(x) / (1.0 + x * x);
}

static double trapezoid(double a, double fa, double b, double fb) {
    return (fa + fb) * (b - a) * 0.5;
}

static double integrate(double a, double fa, double b, double fb, double whole, double tolerance) {
    double m = (a + b) * 0.5;
    double fm = curve(m);
    double left = trapezoid(a, fa, m, fm);
    double right = trapezoid(m, fm, b, fb);
    if (fabs(left + right - whole) < tolerance)
        return left + right;
    return integrate(a, fa, m, fm, left, tolerance) + integrate(m, fm, b, fb, right, tolerance);
}

int main(int argc, char **argv) {
    double scale = (double)argument(argc, argv, 1);
    double tolerance = 1.0 / (scale * scale * scale);
    double fa = curve(0.0);
    double fb = curve(10.0);
    double area = integrate(0.0, fa, 10.0, fb, trapezoid(0.0, fa, 10.0, fb), tolerance);
    print_answer((int64_t)(area * 1e12));
}
