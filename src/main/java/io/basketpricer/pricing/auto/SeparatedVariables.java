package io.basketpricer.pricing.auto;

import io.basketpricer.numerics.AbstractIntegrand;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import java.util.Arrays;

/**
 * Legs in triangular factors, mapped to the unit cube by Genz's separation of variables (1992). Given the earlier factors
 * each has an interval: from its pivot's flat condition, and from the first curved one with every later leg at its best.
 * A point is spread over those intervals and weighted by their probabilities, so that few points pay nothing.
 */
final class SeparatedVariables extends AbstractIntegrand {
    private static final Kernels KERNELS = Kernels.BEST;

    /** Where an interval ends when nothing ends it: Φ is still a normal double there. */
    private static final double OPEN = 37;

    private final Legs legs;
    private final int[] pivots;
    private final Integrand line;

    /** By axis, for the curved condition: its pivot's amount at y = 0, and the most that the legs after it can add. */
    private final double[] medians;

    private final double[] later;

    private final double[][] factors;
    private final double[] weighted = new double[BLOCK];
    private final double[] earlier = new double[BLOCK];
    private final double[] logs = new double[BLOCK];
    private final double[] lower = new double[BLOCK];
    private final double[] upper = new double[BLOCK];
    private final double[] scratch = new double[BLOCK];

    SeparatedVariables(Legs legs, int[] pivots, Integrand line) {
        super(line.dimensions(), line.outputs());
        this.legs = legs;
        this.pivots = pivots;
        this.line = line;
        factors = new double[line.dimensions()][BLOCK];
        medians = new double[factors.length];
        later = new double[factors.length];
        double[] amounts = legs.curved().length > 0 ? legs.curved()[0] : new double[legs.size()];
        double[] most = Vectors.of(legs.size(), j -> legs.most(amounts[j], j, 0, Double.POSITIVE_INFINITY));
        for (int axis = 0; axis < later.length; axis++) {
            medians[axis] = amounts[pivots[axis]] * Math.exp(-0.5 * legs.variance(pivots[axis]));
            most[pivots[axis]] = 0;
            later[axis] = Vectors.sum(most);
        }
    }

    @Override
    public void accumulate(double[][] points, double[] weights, int count, double[] sums) {
        System.arraycopy(weights, 0, weighted, 0, count);
        Arrays.fill(earlier, 0);
        for (int axis = 0; axis < factors.length; axis++) {
            double[] row = legs.loadings()[pivots[axis]];
            KERNELS.combine(0, row, factors, axis, logs, count);
            findInterval(axis, count);
            spread(points[axis], factors[axis], count);
            if (medians[axis] != 0) {
                Vectors.addTo(logs, row[axis], factors[axis], count);
                KERNELS.exp(logs, logs, count);
                Vectors.addTo(earlier, medians[axis], logs, count);
            }
        }
        line.accumulate(factors, weighted, count, sums);
    }

    private void findInterval(int axis, int count) {
        int pivot = pivots[axis];
        double median = Double.isFinite(later[axis]) ? medians[axis] : 0;
        if (median != 0) {
            for (int n = 0; n < count; n++) {
                scratch[n] = Math.max(1e-300, Math.min(1e300, -(earlier[n] + later[axis]) / median));
            }
            KERNELS.log(scratch, scratch, count);
        }
        double inverse = 1 / legs.loadings()[pivot][axis];
        for (int n = 0; n < count; n++) {
            double top = median < 0 ? Math.min(legs.upper()[pivot], scratch[n]) : legs.upper()[pivot];
            double bottom = median > 0 ? Math.max(legs.lower()[pivot], scratch[n]) : legs.lower()[pivot];
            upper[n] = Math.max(-OPEN, Math.min(OPEN, (top - logs[n]) * inverse));
            lower[n] = Math.max(-OPEN, Math.min(upper[n], (bottom - logs[n]) * inverse));
        }
    }

    /**
     * An interval above 0 is mirrored, so that its probability keeps its digits. The point is mirrored with it, so that
     * the map has no jump.
     */
    private void spread(double[] uniform, double[] out, int count) {
        double[] sides = scratch;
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
