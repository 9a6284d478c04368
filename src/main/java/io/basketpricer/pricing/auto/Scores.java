package io.basketpricer.pricing.auto;

import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.pricing.core.SpotDerivatives;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Delta and Gamma as integrals of the payoff against derivatives of the density, which hold whatever the payoff's jumps.
 * Moving ln S_i moves the legs as a shift w_i of the factors would. That weights the payoff by the score
 * {@code s_i = w_i·x}, and moving ln S_j too by {@code s_i·s_j - w_i·w_j}. Along the line a score is linear in z.
 *
 * @param across by asset, w without its last entry; no rows at order 0
 * @param along by asset, that entry
 * @param products each {@code w_i·w_j}
 */
record Scores(int assets, int order, double[][] across, double[] along, double[][] products) {
    private static final Kernels KERNELS = Kernels.BEST;

    /** An order above 0 needs prices that have a density, and no more factors than the legs need. */
    static Scores of(Legs legs, int assets, int order) {
        if (order == 0) {
            return new Scores(assets, 0, new double[0][], new double[0], new double[0][]);
        }
        var powers = new DMatrixRMaj(legs.size(), assets);
        for (int j = 0; j < legs.size(); j++) {
            for (int k = 0; k < legs.monomials()[j].size(); k++) {
                powers.set(j, legs.monomials()[j].asset(k), legs.monomials()[j].power(k));
            }
        }
        var solution = new DMatrixRMaj(legs.factors(), assets);
        CommonOps_DDRM.solve(new DMatrixRMaj(legs.loadings()), powers, solution);
        double[][] columns = solution.get2DData();
        double[][] shifts = Vectors.transposed(columns);
        double[][] across = new double[assets][];
        Arrays.setAll(across, i -> Arrays.copyOf(shifts[i], columns.length - 1));
        return new Scores(assets, order, across, columns[columns.length - 1], Vectors.product(shifts, columns));
    }

    int outputs() {
        return SpotDerivatives.count(assets, order);
    }

    /** For each output, how much its weight may magnify the payoff within this many deviations of the mean. */
    double[] magnifications(double deviations) {
        double[] sizes = new double[outputs()];
        sizes[0] = 1;
        for (int i = 0; i < along.length; i++) {
            sizes[1 + i] = 1 + deviations * Math.sqrt(products[i][i]);
            for (int j = 0; order > 1 && j <= i; j++) {
                sizes[SpotDerivatives.second(assets, i, j)] = sizes[1 + i] * sizes[1 + j];
            }
        }
        return sizes;
    }

    /** One row for each score, and three to work in. */
    double[][] newRows() {
        return Vectors.zeros(order == 0 ? 0 : assets + 3, Integrand.BLOCK);
    }

    /** Finds the scores at z = 0. */
    void evaluate(double[][] points, int count, double[][] rows) {
        KERNELS.transform(new double[along.length], across, points, rows, count);
    }

    /** Adds the weighted derivatives, given the payoff's moments along the line. */
    void add(double[][] rows, double[][] moments, double[] weights, int count, double[] sums) {
        if (order == 0) {
            return;
        }
        double[] mass = rows[assets];
        double[] moment = rows[assets + 1];
        double[] scored = rows[assets + 2];
        KERNELS.multiply(moments[0], weights, mass, count);
        KERNELS.multiply(moments[1], weights, moment, count);
        double total = KERNELS.dot(moments[0], weights, count);
        double square = order > 1 ? KERNELS.dot(moments[2], weights, count) : 0;
        for (int i = 0; i < assets; i++) {
            double first = 0;
            for (int n = 0; n < count; n++) {
                scored[n] = mass[n] * rows[i][n] + moment[n] * along[i];
                first += scored[n];
            }
            sums[1 + i] += first;
            if (order > 1) {
                double withLine = KERNELS.dot(moment, rows[i], count) + square * along[i];
                int start = SpotDerivatives.second(assets, i, 0);
                for (int j = 0; j <= i; j++) {
                    sums[start + j] +=
                            KERNELS.dot(scored, rows[j], count) + withLine * along[j] - total * products[i][j];
                }
                sums[start + i] -= first;
            }
        }
    }
}
