package io.basketpricer.pricing.average;

import io.basketpricer.market.Law;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.CrossingKernels;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.roots.Crossings;
import io.basketpricer.pricing.greeks.ChainRule;
import java.util.Arrays;

/**
 * The closed form along a {@link Line}. Given the rest of a path, term a is {@code ±c_a·exp(v_a·z - v_a²/2)}, and a root
 * r at which their sum turns positive adds {@code g_a = ±c_a·Φ(v_a - r)} to the value; one at which it turns negative
 * takes as much away. H_ab is the product of two terms at the root, times φ(r), over the sum's slope there. It serves
 * one thread.
 */
final class ConditionalValue {
    private final CrossingKernels kernels = CrossingKernels.create();
    private final Law law;
    private final ChainRule rule;
    private final double[] signs;
    private final double[] slopes;
    private final double[] minusOnes;
    private final double[][] zeroRows;
    private final double horizon;
    private final Crossings crossings;

    /** By term, at the centre: ln c, and the logarithm of the term at z = 0. */
    private final double[] logCentres;

    private final double[] offsets;
    private final double[] table;
    private final double[] weighted;

    private int layers;

    /** By term, c at each point of the last block. */
    final double[][] sizes;

    /** By term, the weighted sums of g over the last block, and those of ±c. */
    final double[] exercised;

    final double[] whole;

    ConditionalValue(AverageTerms terms, Line line, double[] logCentres, ChainRule rule, int block) {
        law = terms.law();
        this.rule = rule;
        signs = Vectors.signs(terms.amounts());
        slopes = line.slopes();
        this.logCentres = logCentres;
        offsets = new double[signs.length];
        Arrays.setAll(offsets, a -> logCentres[a] - 0.5 * slopes[a] * slopes[a]);
        horizon = Crossings.horizon(slopes);
        crossings = new Crossings(signs, offsets, slopes, horizon);
        minusOnes = new double[signs.length];
        Arrays.fill(minusOnes, -1);
        zeroRows = new double[signs.length][];
        Arrays.fill(zeroRows, new double[block]);
        sizes = new double[signs.length][block];
        table = new double[signs.length * block];
        weighted = new double[block];
        exercised = new double[signs.length];
        whole = new double[signs.length];
    }

    /**
     * Fills in the sums of g, and adds what H gives to the Greeks.
     *
     * @param logs by term, ln c less its centre
     * @param count a multiple of the kernels' padding
     */
    void accumulate(double[][] logs, double[] weights, int count, double[] sums) {
        for (int a = 0; a < signs.length; a++) {
            for (int n = 0; n < count; n++) {
                sizes[a][n] = logs[a][n] + logCentres[a];
            }
            Kernels.BEST.exp(sizes[a], sizes[a], count);
            whole[a] = signs[a] * Kernels.BEST.dot(sizes[a], weights, count);
        }
        Arrays.fill(exercised, 0);
        layers = crossings.find(logs, count, false);
        for (int layer = 0; layer < layers; layer++) {
            double turn = layer % 2 == 0 ? 1 : -1;
            double[] roots = crossings.end(layer);
            kernels.lines(zeroRows, slopes, minusOnes, roots, table, count);
            Kernels.BEST.normalCdf(table, table, signs.length * count);
            for (int a = 0; a < signs.length; a++) {
                exercised[a] += turn * signs[a] * kernels.dot(table, a, sizes[a], 0, weights, count);
            }
            if (rule.order() > 1) {
                kernels.lines(logs, offsets, slopes, roots, table, count);
                Kernels.BEST.exp(table, table, signs.length * count);
                crossings.weighByDensity(layer, table, weights, weighted, count);
                addCurvature(count, sums);
            }
        }
    }

    /** At the first point of the last block; NaN unless the sum crosses 0 exactly once there. */
    double onlyRoot() {
        return layers == 1 && Math.abs(crossings.end(0)[0]) < horizon
                ? crossings.end(0)[0]
                : Double.NaN;
    }

    /** H has rank 1 at each point, so its sums over later dates are products of the terms' sums. */
    private void addCurvature(int count, double[] sums) {
        int assets = law.assets();
        double[] later = new double[assets * count];
        double[] bySpot = new double[assets * count];
        for (int k = law.dates() - 1; k >= 0; k--) {
            for (int i = 0; i < assets; i++) {
                int a = k * assets + i;
                double perSpot = signs[a] * law.logForwardBySpot(k, i);
                for (int n = 0; n < count; n++) {
                    later[i * count + n] += signs[a] * table[a * count + n];
                    bySpot[i * count + n] += perSpot * table[a * count + n];
                }
                for (int j = 0; j <= i; j++) {
                    rule.addCovariance(k, i, j, kernels.dot(later, i, later, j, weighted, count), sums);
                }
            }
        }
        for (int i = 0; i < assets; i++) {
            for (int j = 0; j <= i; j++) {
                sums[rule.gamma(i, j)] += kernels.dot(bySpot, i, bySpot, j, weighted, count);
            }
        }
    }
}
