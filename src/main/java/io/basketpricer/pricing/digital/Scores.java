package io.basketpricer.pricing.digital;

import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.normal.Vectors;
import io.basketpricer.pricing.core.SpotDerivatives;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Delta and Gamma as integrals of the payoff against derivatives of the density. With s = B⁻ᵀ·x and Q = (B·Bᵀ)⁻¹, moving
 * ln S_i weights the payoff by s_i, and moving ln S_j too by {@code s_i·s_j - Q_ij}. Along the line s is linear in z.
 */
final class Scores {
    private static final Kernels KERNELS = Kernels.BEST;

    private final int order;
    private final int assets;
    private final double[][] across;
    private final double[] along;
    private final double[][] precision;
    private final double[] zeros;
    private final double[][] scores;
    private final double[][] weighted = new double[2][Integrand.BLOCK];
    private final double[] scratch = new double[Integrand.BLOCK];

    Scores(Region region, int order) {
        this.order = order;
        assets = region.assets();
        double[][] inverse = inverseTransposed(region);
        across = region.withLoadings(inverse).acrossLine();
        along = Arrays.stream(inverse).mapToDouble(row -> row[assets - 1]).toArray();
        precision = new double[assets][assets];
        for (int i = 0; order > 1 && i < assets; i++) {
            for (int j = 0; j <= i; j++) {
                precision[i][j] = Vectors.dot(inverse[i], inverse[j]);
            }
        }
        zeros = new double[assets];
        scores = new double[assets][Integrand.BLOCK];
    }

    /** For each output, how much its weight may magnify the payoff within this many deviations of the mean. */
    static double[] magnifications(Region region, int order, double deviations) {
        int assets = region.assets();
        double[] sizes = new double[SpotDerivatives.count(assets, order)];
        sizes[0] = 1;
        double[][] inverse = order > 0 ? inverseTransposed(region) : new double[0][];
        for (int i = 0; i < inverse.length; i++) {
            sizes[1 + i] = 1 + deviations * Vectors.length(inverse[i]);
            for (int j = 0; order > 1 && j <= i; j++) {
                sizes[SpotDerivatives.second(assets, i, j)] = sizes[1 + i] * sizes[1 + j];
            }
        }
        return sizes;
    }

    private static double[][] inverseTransposed(Region region) {
        var matrix = new DMatrixRMaj(region.loadings());
        CommonOps_DDRM.invert(matrix);
        CommonOps_DDRM.transpose(matrix);
        return matrix.get2DData();
    }

    /** Finds the scores at z = 0. */
    void evaluate(double[][] points, int count) {
        KERNELS.transform(zeros, across, points, scores, count);
    }

    /** Adds the weighted derivatives, given the payoff's moments along the line. */
    void add(double[][] moments, double[] weights, int count, double[] sums) {
        KERNELS.multiply(moments[0], weights, weighted[0], count);
        KERNELS.multiply(moments[1], weights, weighted[1], count);
        double mass = KERNELS.dot(moments[0], weights, count);
        double square = order > 1 ? KERNELS.dot(moments[2], weights, count) : 0;
        for (int i = 0; i < assets; i++) {
            double first = 0;
            for (int n = 0; n < count; n++) {
                scratch[n] = weighted[0][n] * scores[i][n] + weighted[1][n] * along[i];
                first += scratch[n];
            }
            sums[1 + i] += first;
            if (order > 1) {
                double withLine = KERNELS.dot(weighted[1], scores[i], count) + square * along[i];
                int start = SpotDerivatives.second(assets, i, 0);
                for (int j = 0; j <= i; j++) {
                    sums[start + j] +=
                            KERNELS.dot(scratch, scores[j], count) + withLine * along[j] - mass * precision[i][j];
                }
                sums[start + i] -= first;
            }
        }
    }
}
