package io.basketpricer.numerics.normal;

import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import java.util.Arrays;

/**
 * The same mean from wider Gaussians, weighted back. Samples then reach the tails of the leading axes, where a rare
 * event has its mass, and the integrand fades at infinity, which suits Sobol points. Only the departure
 * from the value at the origin is reweighted, so that a nearly constant integrand stays so.
 */
public final class Widened implements Integrand {
    /** The variance added, over all axes together: 2 takes one axis 1.7 times as far, at little cost in variance. */
    private static final double ADDED_VARIANCE = 2;

    private final Integrand inner;
    private final double[] widths;
    private final double[][] moved;
    private final double[] ratios = new double[BLOCK];
    private final double[] atOrigin;

    /** Each axis is widened by its share of the loadings' variance. Short rows belong to the last axes. */
    public Widened(Integrand inner, double[][] loadings) {
        this.inner = inner;
        widths = new double[inner.dimensions()];
        for (double[] row : loadings) {
            for (int k = 0; k < row.length; k++) {
                widths[widths.length - row.length + k] += row[k] * row[k];
            }
        }
        double total = Arrays.stream(widths).sum();
        Arrays.setAll(widths, k -> Math.sqrt(1 + ADDED_VARIANCE * widths[k] / total));
        moved = new double[widths.length][BLOCK];
        atOrigin = new double[inner.outputs()];
        inner.accumulate(moved, new double[] {1}, 1, atOrigin);
    }

    @Override
    public int dimensions() {
        return widths.length;
    }

    @Override
    public int outputs() {
        return atOrigin.length;
    }

    @Override
    public void accumulate(double[][] points, double[] weights, int count, double[] sums) {
        Arrays.fill(ratios, 0);
        double jacobian = 1;
        for (int k = 0; k < widths.length; k++) {
            double width = widths[k];
            double decay = 0.5 * (1 - width * width);
            double[] from = points[k];
            double[] to = moved[k];
            jacobian *= width;
            for (int n = 0; n < count; n++) {
                to[n] = width * from[n];
                ratios[n] += decay * from[n] * from[n];
            }
        }
        Kernels.BEST.exp(ratios, ratios, count);
        double rest = 0;
        for (int n = 0; n < count; n++) {
            ratios[n] *= jacobian * weights[n];
            rest += weights[n] - ratios[n];
        }
        inner.accumulate(moved, ratios, count, sums);
        Vectors.addTo(sums, rest, atOrigin, atOrigin.length);
    }
}
