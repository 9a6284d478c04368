package io.basketpricer.numerics.kernel;

/** The piecewise kernels as plain loops. */
final class PlainPiecewiseKernels implements PiecewiseKernels {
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
