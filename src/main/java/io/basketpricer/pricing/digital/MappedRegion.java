package io.basketpricer.pricing.digital;

import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.kernel.Kernels;
import java.util.Arrays;

/**
 * A triangular region mapped to the unit cube, by Genz's separation of variables (1992). Given the earlier factors each
 * has an interval: one end from its pivot's barrier, and one from the strike with every later asset at its best. A
 * point is spread over those intervals and weighted by their probabilities, so that few points pay nothing.
 */
final class MappedRegion implements Integrand {
    private static final Kernels KERNELS = Kernels.BEST;

    /** Where an interval ends when nothing ends it: Φ is still a normal double there. */
    private static final double OPEN = 37;

    private final Region region;
    private final int[] pivots;
    private final LineIntegrand line;

    /** By axis: the most that the assets after its pivot can add. */
    private final double[] later;

    private final double[][] factors;
    private final double[] weighted = new double[BLOCK];
    private final double[] missing = new double[BLOCK];
    private final double[] logs = new double[BLOCK];
    private final double[] lower = new double[BLOCK];
    private final double[] upper = new double[BLOCK];
    private final double[] sides = new double[BLOCK];

    MappedRegion(Triangle triangle, int order) {
        region = triangle.region();
        pivots = triangle.pivots();
        line = new LineIntegrand(region, order);
        factors = new double[line.dimensions()][BLOCK];
        later = new double[factors.length];
        double[] most = new double[region.assets()];
        Arrays.setAll(most, region::most);
        for (int axis = 0; axis < later.length; axis++) {
            most[pivots[axis]] = 0;
            later[axis] = Arrays.stream(most).sum();
        }
    }

    @Override
    public int dimensions() {
        return factors.length;
    }

    @Override
    public int outputs() {
        return line.outputs();
    }

    @Override
    public void accumulate(double[][] points, double[] weights, int count, double[] sums) {
        System.arraycopy(weights, 0, weighted, 0, count);
        Arrays.fill(missing, region.strike());
        for (int axis = 0; axis < factors.length; axis++) {
            double[] row = region.loadings()[pivots[axis]];
            KERNELS.combine(0, row, factors, axis, logs, count);
            findInterval(axis, count);
            spread(points[axis], factors[axis], count);
            for (int n = 0; n < count; n++) {
                logs[n] += row[axis] * factors[axis][n];
            }
            KERNELS.exp(logs, logs, count);
            double amount = region.amounts()[pivots[axis]];
            for (int n = 0; n < count; n++) {
                missing[n] -= amount * logs[n];
            }
        }
        line.accumulate(factors, weighted, count, sums);
    }

    private void findInterval(int axis, int count) {
        int pivot = pivots[axis];
        double amount = region.amounts()[pivot];
        double barrier = region.barriers()[pivot];
        double inverse = 1 / region.loadings()[pivot][axis];
        for (int n = 0; n < count; n++) {
            sides[n] = amount == 0 ? 1 : Math.max(1e-300, Math.min(1e300, (missing[n] - later[axis]) / amount));
        }
        KERNELS.log(sides, sides, count);
        for (int n = 0; n < count; n++) {
            double top = amount < 0 ? Math.min(barrier, sides[n]) : barrier;
            upper[n] = Math.max(-OPEN, Math.min(OPEN, (top - logs[n]) * inverse));
            lower[n] = amount > 0 ? Math.max(-OPEN, Math.min(upper[n], (sides[n] - logs[n]) * inverse)) : -OPEN;
        }
    }

    /** An interval above 0 is mirrored, so that its probability keeps its digits. */
    private void spread(double[] uniform, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            sides[n] = lower[n] > 0 ? -1 : 1;
            lower[n] *= sides[n];
            upper[n] *= sides[n];
        }
        KERNELS.normalCdf(lower, lower, count);
        KERNELS.normalCdf(upper, upper, count);
        for (int n = 0; n < count; n++) {
            double mass = upper[n] - lower[n];
            weighted[n] *= Math.abs(mass);
            out[n] = Math.max(1e-30, Math.min(1 - 2e-16, lower[n] + uniform[n] * mass));
        }
        KERNELS.normalQuantile(out, out, count);
        KERNELS.multiply(out, sides, out, count);
    }
}
