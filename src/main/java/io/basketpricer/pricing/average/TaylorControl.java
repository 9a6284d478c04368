package io.basketpricer.pricing.average;

import io.basketpricer.market.Law;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.lognormal.LognormalSum;
import io.basketpricer.numerics.lognormal.PositivePart;
import io.basketpricer.numerics.roots.Crossings;
import java.util.Arrays;

/**
 * A control variate for the {@link PositivePart}: its Taylor series in the terms' sizes c, about their means. The
 * first order is Choi's (2018). The second is {@code ½·κ·δ²}, where δ is the terms' sum at the root r of the mean sizes,
 * and κ is φ(r) over the sum's slope there. Both have means in closed form.
 *
 * @param chances by term, the first derivative: the chance of exercise under the term's own measure
 * @param atRoot by term, what its size is multiplied by in δ
 * @param halfCurvature ½·κ, or 0 if the second order is left out
 * @param stray the deviation of the root, in units of the scale of φ there: about the third order over the second
 */
record TaylorControl(double[] chances, double[] atRoot, double halfCurvature, double meanSquare, double stray) {
    /** The series is poor once the root strays further than this. */
    private static final double MOST_STRAY = 0.5;

    /** Up to this slope the series for the mean of δ² loses under two digits, and is at rounding after so many terms. */
    private static final double STEEPEST = 2;

    private static final int MOST_POWERS = 36;

    /** Of the last term alone, which is constant: it spares a deep option the noise of importance weights on its strike. */
    static TaylorControl ofStrike(LognormalSum sum, double[] slopes) {
        var part = new PositivePart(sum, slopes);
        part.evaluate(Vectors.zeros(sum.size(), Crossings.padded(1)), 1);
        double[] chances = new double[sum.size()];
        chances[sum.size() - 1] = part.chances()[(sum.size() - 1) * Crossings.padded(1)];
        return new TaylorControl(chances, new double[0], 0, 0, 0);
    }

    /** For a sum whose terms have these slopes along the line. */
    static TaylorControl about(LognormalSum sum, double[] slopes, Law law) {
        // At these y every term has its mean size.
        int count = Crossings.padded(1);
        double[][] logs = Vectors.zeros(sum.size(), count);
        for (int a = 0; a < logs.length; a++) {
            logs[a][0] = 0.5 * (sum.variances()[a] - slopes[a] * slopes[a]);
        }
        var part = new PositivePart(sum, slopes);
        boolean oneRoot = part.evaluate(logs, 1) == 1 && Math.abs(part.roots(0)[0]) < Crossings.horizon(slopes);
        double root = oneRoot ? part.roots(0)[0] : Double.NaN;
        double[] chances = Vectors.of(logs.length, a -> part.chances()[a * count]);
        double[] atRoot = Vectors.of(
                logs.length, a -> Math.signum(sum.amounts()[a]) * StrictMath.exp(slopes[a] * (root - 0.5 * slopes[a])));
        double[] means = Vectors.of(logs.length, a -> atRoot[a] * part.sizes()[a * count]);
        double slope = Vectors.dot(means, slopes);
        double steepest = Vectors.largestSize(slopes);
        double meanSquare = slope > 0 && steepest <= STEEPEST ? meanSquare(law, means, slopes, steepest) : Double.NaN;
        double stray = Math.sqrt(meanSquare) / slope * (1 + Math.abs(root));
        return stray < MOST_STRAY
                ? new TaylorControl(chances, atRoot, 0.5 * Normal.density(root) / slope, meanSquare, stray)
                : new TaylorControl(chances, atRoot, 0, 0, 0);
    }

    /**
     * What so many paths may have missed. The third order has its mean far out, where the spread of the replicates does
     * not see it: δ is like a centred χ² variable, whose cube is 700 times its variance^1.5 once in 4,000 draws.
     */
    double unseen(long paths) {
        return halfCurvature * meanSquare * stray * 700 / paths;
    }

    /** The weighted sum of the second order, less its mean. */
    double secondOrder(double[] sizes, double[] weights, int count) {
        if (halfCurvature == 0) {
            return 0;
        }
        double[] gaps = new double[count];
        for (int a = 0; a < atRoot.length; a++) {
            for (int n = 0; n < count; n++) {
                gaps[n] += atRoot[a] * sizes[a * count + n];
            }
        }
        Arrays.setAll(gaps, n -> gaps[n] * gaps[n] - meanSquare);
        return halfCurvature * Kernels.BEST.dot(gaps, weights, count);
    }

    /**
     * {@code Σ m_a·m_b·exp(C_ab - v_a·v_b)}. As a power series in v_a·v_b, each of its terms is a form in exp(C), and
     * C_ab depends on the earlier date alone. So a date pairs with the sums over the later ones.
     */
    private static double meanSquare(Law law, double[] means, double[] slopes, double steepest) {
        int assets = law.assets();
        int powers = 1;
        for (double term = 1; powers < MOST_POWERS && term > 1e-18; powers++) {
            term *= steepest * steepest / powers;
        }
        double[][] later = new double[assets][powers];
        for (int a = 0; a < law.observations(); a++) {
            later[a % assets] = Vectors.plus(later[a % assets], 1, series(means[a], slopes[a], powers));
        }
        // With the terms' total squared taken out, the form is in exp(C) - 1, to which the strike adds nothing.
        double[] total = series(means[law.observations()], 0, powers);
        for (double[] asset : later) {
            total = Vectors.plus(total, 1, asset);
        }
        double sum = alternating(total, total);
        // Summed by parts, step k adds the rise in exp(C_ij) times the sums from its date on.
        double[][] shared = new double[assets][assets];
        for (int k = 0; k < law.dates(); k++) {
            for (int i = 0; i < assets; i++) {
                for (int j = 0; j <= i; j++) {
                    double rise = (1 + shared[i][j]) * StrictMath.expm1(law.covariance(k, i, j));
                    sum += (i == j ? 1 : 2) * rise * alternating(later[i], later[j]);
                    shared[i][j] += rise;
                }
            }
            for (int i = 0; i < assets; i++) {
                later[i] = Vectors.plus(later[i], -1, series(means[k * assets + i], slopes[k * assets + i], powers));
            }
        }
        return sum;
    }

    /** {@code m·v^p/√p!}. */
    private static double[] series(double mean, double slope, int powers) {
        double[] series = new double[powers];
        Arrays.setAll(series, p -> p == 0 ? mean : series[p - 1] * slope / Math.sqrt(p));
        return series;
    }

    private static double alternating(double[] x, double[] y) {
        double sum = 0;
        for (int p = 0; p < x.length; p++) {
            sum += (p % 2 == 0 ? 1 : -1) * x[p] * y[p];
        }
        return sum;
    }
}
