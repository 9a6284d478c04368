package io.basketpricer.numerics.kernel;

/**
 * The arithmetic and the piecewise kernels as plain loops. The compiler vectorises those without a condition, and they
 * then run as fast as they would on the Vector API.
 */
class PlainArithmeticKernels implements ArithmeticKernels, PiecewiseKernels {
    @Override
    public void add(double[] a, double[] b, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = a[n] + b[n];
        }
    }

    @Override
    public void subtract(double[] a, double[] b, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = a[n] - b[n];
        }
    }

    @Override
    public void divide(double[] a, double[] b, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = a[n] / (b[n] + 0.0);
        }
    }

    @Override
    public void min(double[] a, double[] b, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = Math.min(a[n], b[n]);
        }
    }

    @Override
    public void max(double[] a, double[] b, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = Math.max(a[n], b[n]);
        }
    }

    /** The two factors lift the smallest positive difference, 2⁻¹⁰⁷⁴, to 1. */
    @Override
    public void less(double[] a, double[] b, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = Math.min(Math.max(b[n] - a[n], 0) * 0x1p537 * 0x1p537, 1);
        }
    }

    /** The third bit is set in 1.0 and clear in 0.0. The last term passes on a test that is NaN. */
    @Override
    public void choose(double[] test, double[] then, double[] otherwise, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            long mask = Double.doubleToRawLongBits(test[n]) << 2 >> 63;
            long bits =
                    (Double.doubleToRawLongBits(then[n]) & mask) | (Double.doubleToRawLongBits(otherwise[n]) & ~mask);
            out[n] = Double.longBitsToDouble(bits) + 0 * test[n];
        }
    }

    @Override
    public void ramp(double slope, double origin, double[] values, int count) {
        for (int n = 0; n < count; n++) {
            values[n] = Math.max(slope * (values[n] - origin), 0);
        }
    }

    @Override
    public void lowerTo(double factor, double[] x, double[] values, int count) {
        for (int n = 0; n < count; n++) {
            values[n] = Math.min(values[n], factor * x[n]);
        }
    }

    @Override
    public void zeroAbove(double limit, double[] x, double[] values, int count) {
        for (int n = 0; n < count; n++) {
            values[n] = x[n] > limit ? 0 : values[n];
        }
    }
}
