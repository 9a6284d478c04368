package io.basketpricer.pricing.extremum;

import io.basketpricer.numerics.Allowance;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Factorisations;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.normal.Polyhedron;
import io.basketpricer.numerics.normal.Vectors;
import io.basketpricer.pricing.core.SpotDerivatives;
import java.util.Arrays;
import java.util.List;

/**
 * The price as {@code ±(Σ F_i·P_i - K·P)} (Stulz 1982; Johnson 1987). P is the probability of exercise, and P_i that
 * of exercise on asset i, with that asset as the numeraire. Term i is also the derivative by ln S_i.
 */
final class JohnsonFormula {
    private final Contest contest;
    private final int size;
    private final double[] means;
    private final double[][] loadings;

    JohnsonFormula(Contest contest) {
        this.contest = contest;
        size = contest.size();
        means = new double[size];
        Arrays.setAll(means, contest::meanScore);
        loadings = Factorisations.triangularRoot(contest.correlations());
        Arrays.setAll(loadings, i -> Vectors.times(contest.deviation(i), loadings[i]));
    }

    /** The rank of the correlation matrix. */
    int factors() {
        return loadings[0].length;
    }

    /** The price and its derivatives up to the order, laid out as {@link SpotDerivatives} says. */
    List<Estimate> outputs(int order, double tolerance, Allowance allowance) {
        double share = tolerance / contest.scale();
        Estimate[] outputs = new Estimate[SpotDerivatives.count(size, order)];
        Estimate price = exercise(share, allowance).times(-contest.sign() * contest.strike());
        for (int i = 0; i < size; i++) {
            Estimate term = win(i).probability(share, allowance).times(contest.sign() * contest.forward(i));
            price = price.plus(term);
            if (order > 0) {
                outputs[1 + i] = term;
            }
        }
        outputs[0] = price.plus(new Estimate(0, lostInFactoring()));
        if (order > 1) {
            addSecondDerivatives(outputs, share, allowance);
        }
        return List.of(outputs);
    }

    /** A higher S_j takes ground from i across their common face, and S_i gains on every face of its own. */
    private void addSecondDerivatives(Estimate[] outputs, double share, Allowance allowance) {
        for (int i = 0; i < size; i++) {
            Polyhedron win = win(i);
            Estimate own = win.slope(i, share, allowance).times(contest.forward(i));
            for (int j = 0; j < i; j++) {
                // A constant score may be within rounding of the strike. Seen from the other, the two faces agree.
                boolean constant = contest.deviation(i) == 0;
                Estimate gain = (constant ? win(j).slope(i, share, allowance) : win.slope(j, share, allowance))
                        .times((contest.rising() ? 1 : -1) * contest.forward(constant ? j : i));
                outputs[SpotDerivatives.second(size, i, j)] = gain.times(-1);
                own = own.plus(gain);
                int diagonal = SpotDerivatives.second(size, j, j);
                outputs[diagonal] = outputs[diagonal].plus(gain);
            }
            outputs[SpotDerivatives.second(size, i, i)] = own;
        }
    }

    /** Row j says that i beats j, and row i that it ends in the money. */
    private Polyhedron win(int i) {
        double[][] rows = new double[size][];
        double[] limits = new double[size];
        for (int j = 0; j < size; j++) {
            rows[j] = Vectors.plus(loadings[j], -1, loadings[i]);
            limits[j] = means[i] - means[j];
        }
        int side = contest.rising() ? -1 : 1;
        rows[i] = Vectors.times(side, loadings[i]);
        limits[i] = side * (contest.strikeScore() - means[i]);
        if (contest.rising() && contest.deviation(i) == 0 && limits[i] == 0) {
            // A score that sits on the strike counts as below it, here as in the probability of exercise.
            limits[i] = -1;
        }
        return new Polyhedron(rows, limits).withMean(Vectors.times(contest.orientation(), loadings[i]));
    }

    private Estimate exercise(double share, Allowance allowance) {
        double[] limits = new double[size];
        Arrays.setAll(limits, i -> contest.strikeScore() - means[i]);
        Estimate allBelow = new Polyhedron(loadings, limits).probability(share, allowance);
        return contest.rising() ? new Estimate(1 - allBelow.value(), allBelow.error()) : allBelow;
    }

    /** For assets that all but move as one, the loadings may miss the tiny variance of their difference. */
    private double lostInFactoring() {
        double lost = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                double spread = contest.spread(i, j);
                if (Math.abs(means[i] - means[j]) < 10 * spread) {
                    double kept = Vectors.length(Vectors.plus(loadings[i], -1, loadings[j]));
                    lost += Normal.PEAK * contest.forward(i) * Math.abs(spread - kept);
                }
            }
        }
        return lost;
    }
}
