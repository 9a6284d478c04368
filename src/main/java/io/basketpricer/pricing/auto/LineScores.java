package io.basketpricer.pricing.auto;

import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.normal.Scores;
import io.basketpricer.pricing.core.SpotDerivatives;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Delta and Gamma of a piece by its {@link Scores}. Along the line a score is linear in z, so they need only the
 * integrals of the payoff times 1, z and z².
 *
 * @param across by asset, its shift of the factors but the line; no rows at order 0
 * @param along by asset, its shift of the line
 */
record LineScores(int assets, int order, Scores scores, double[][] across, double[] along) {
    private static final Kernels KERNELS = Kernels.BEST;

    /** An order above 0 needs prices that have a density, and no more factors than the legs need. */
    static LineScores of(Legs legs, int assets, int order) {
        double[][] none = {};
        Scores scores = order == 0 ? new Scores(none, none) : Scores.ofColumns(shifts(legs, assets));
        int last = legs.factors() - 1;
        return new LineScores(
                assets,
                order,
                scores,
                Vectors.firstColumns(scores.shifts(), last),
                Vectors.column(scores.shifts(), last));
    }

    /** Column i moves each leg as a rise in ln S_i would: by its power of that price. */
    private static double[][] shifts(Legs legs, int assets) {
        var powers = new DMatrixRMaj(legs.size(), assets);
        for (int j = 0; j < legs.size(); j++) {
            for (int k = 0; k < legs.monomials()[j].size(); k++) {
                powers.set(j, legs.monomials()[j].asset(k), legs.monomials()[j].power(k));
            }
        }
        var solution = new DMatrixRMaj(legs.factors(), assets);
        CommonOps_DDRM.solve(new DMatrixRMaj(legs.loadings()), powers, solution);
        return solution.get2DData();
    }

    int outputs() {
        return SpotDerivatives.count(assets, order);
    }

    /** For each output, how much its weight may magnify the payoff within this many deviations of the mean. */
    double[] magnifications(double deviations) {
        double[] sizes = new double[outputs()];
        sizes[0] = 1;
        for (int i = 0; i < along.length; i++) {
            sizes[1 + i] = 1 + deviations * scores.deviation(i);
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

    /** Adds the weighted value and derivatives, given the payoff's moments along the line. */
    void add(double[][] rows, double[][] moments, double[] weights, int count, double[] sums) {
        double value = KERNELS.dot(moments[0], weights, count);
        sums[0] += value;
        if (order == 0) {
            return;
        }
        double[] mass = rows[assets];
        double[] moment = rows[assets + 1];
        double[] scored = rows[assets + 2];
        KERNELS.multiply(moments[0], weights, mass, count);
        KERNELS.multiply(moments[1], weights, moment, count);
        double square = order > 1 ? KERNELS.dot(moments[2], weights, count) : 0;
        for (int i = 0; i < assets; i++) {
            double first = 0;
            for (int n = 0; n < count; n++) {
                scored[n] = mass[n] * rows[i][n] + moment[n] * along[i];
                first += scored[n];
            }
            sums[1 + i] += first;
            double withLine = order > 1 ? KERNELS.dot(moment, rows[i], count) + square * along[i] : 0;
            for (int j = 0; order > 1 && j <= i; j++) {
                double twice = KERNELS.dot(scored, rows[j], count) + withLine * along[j];
                sums[SpotDerivatives.second(assets, i, j)] += scores.second(i, j, twice, first, value);
            }
        }
    }
}
