package io.basketpricer.numerics.kernel;

/** The arithmetic kernels as loops without branches, most of which the compiler vectorises. */
final class PlainArithmeticKernels implements ArithmeticKernels {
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
}
