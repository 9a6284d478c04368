package io.basketpricer.pricing.auto;

import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.roots.Crossings;
import io.basketpricer.option.structure.Monomial;
import io.basketpricer.option.structure.Piece;
import java.util.Arrays;

/**
 * A {@link Piece} under the model. Each of its monomials is a lognormal <em>leg</em>, {@code M_j = exp(y_j - σ_j²/2)}
 * with {@code y = loadings·x} and x standard normal, so that its mean is 1. A constant is a leg without loadings. The
 * piece pays {@code Σ values_j·M_j} where {@code lower_j < y_j ≤ upper_j} for every leg, and every curved condition's
 * {@code Σ amounts_j·M_j} is positive. The last factor is the <em>line</em>, which is integrated in closed form.
 *
 * @param monomials in the numbers of the piece's own assets
 * @param deviations σ, by leg
 * @param values discounted
 * @param curved for each curved condition, its amounts by leg
 * @param ramp whether the one curved condition is that the payment is positive, so that the piece does not jump there
 * @param jumpRounding the share of the amounts by which the rounding of the conditions moves a payoff that jumps at them
 */
record Legs(
        Monomial[] monomials,
        double[][] loadings,
        double[] deviations,
        double[] values,
        double[] lower,
        double[] upper,
        double[][] curved,
        boolean ramp,
        double jumpRounding) {
    /** In standard deviations: beyond it lies a share of 1e-19, which is below rounding. */
    static final double FAR = 9;

    /** Of the amounts summed: some 45 units in the last place, for an exponential, a Φ and a long sum. */
    private static final double ROUNDING = 1e-14;

    int size() {
        return values.length;
    }

    int factors() {
        return loadings[0].length;
    }

    /** The same in other factors. */
    Legs withLoadings(double[][] rotated) {
        return new Legs(monomials, rotated, deviations, values, lower, upper, curved, ramp, jumpRounding);
    }

    /** With another allowance for the rounding of the conditions. */
    Legs withJumpRounding(double share) {
        return new Legs(monomials, loadings, deviations, values, lower, upper, curved, ramp, share);
    }

    /** The same payment, whether or not the curved conditions hold. */
    Legs withoutCurved() {
        return new Legs(monomials, loadings, deviations, values, lower, upper, new double[0][], false, jumpRounding);
    }

    /** Minus the payment, where the one curved condition fails. The piece is this plus {@link #withoutCurved}. */
    Legs opposite() {
        double[][] reversed = {Vectors.times(-1, curved[0])};
        return new Legs(
                monomials, loadings, deviations, Vectors.times(-1, values), lower, upper, reversed, ramp, jumpRounding);
    }

    /** False if an amount has overflowed, or all of a condition's have vanished. */
    boolean isFinite() {
        boolean finite = Double.isFinite(gross() + jumpRounding);
        for (double[] amounts : curved) {
            finite &= Double.isFinite(1 / Vectors.sumOfSizes(amounts) + Vectors.sumOfSizes(amounts));
        }
        return finite;
    }

    boolean isBounded(int leg) {
        return Double.isFinite(lower[leg]) || Double.isFinite(upper[leg]);
    }

    /** How many legs have a flat condition. */
    int bounded() {
        int count = 0;
        for (int j = 0; j < size(); j++) {
            count += isBounded(j) ? 1 : 0;
        }
        return count;
    }

    /** The probability of one leg's flat condition. */
    double chance(int leg) {
        return isBounded(leg) ? Normal.between(lower[leg] / deviations[leg], upper[leg] / deviations[leg]) : 1;
    }

    /** How much of a leg the payoff can reach: a ramp is never above its positive legs. */
    double reach(int leg) {
        return ramp ? Math.max(0, values[leg]) : Math.abs(values[leg]);
    }

    /** The largest σ among the legs that the payoff can reach: its tail is no heavier than that lognormal's. */
    double tailDeviation() {
        double largest = 0;
        for (int j = 0; j < size(); j++) {
            largest = Math.max(largest, reach(j) > 0 ? deviations[j] : 0);
        }
        return largest;
    }

    /** The sum of the values' sizes. */
    double gross() {
        return Vectors.sumOfSizes(values);
    }

    /** The error that no amount of work removes. A ramp's negative legs never outweigh its positive ones. */
    double rounding() {
        double reached = 0;
        for (int j = 0; j < size(); j++) {
            reached += reach(j);
        }
        return 2 * ROUNDING * reached + jumpRounding * gross();
    }

    /** By leg, the logarithm of the size of an amount at y = 0, in units of all the amounts together. */
    double[] logMedians(double[] amounts) {
        double unit = Vectors.sumOfSizes(amounts);
        double[] logs = new double[size()];
        for (int j = 0; j < logs.length; j++) {
            double share = Math.abs(amounts[j]) / unit;
            logs[j] = Math.log(share > Double.MIN_NORMAL ? share : Double.MIN_NORMAL)
                    - 0.5 * deviations[j] * deviations[j];
        }
        return logs;
    }

    /** The most that an amount of a leg can be worth, if its y is within a distance of a centre and within its bounds. */
    double most(double amount, int leg, double centre, double distance) {
        double y = Math.max(lower[leg], Math.min(upper[leg], centre + Math.copySign(distance, amount)));
        return amount == 0
                ? 0
                : amount * Math.exp((deviations[leg] == 0 ? 0 : y) - 0.5 * deviations[leg] * deviations[leg]);
    }

    /** The loadings on the line. */
    double[] slopes() {
        double[] slopes = new double[size()];
        for (int j = 0; j < slopes.length; j++) {
            slopes[j] = loadings[j][factors() - 1];
        }
        return slopes;
    }

    /** The loadings on all factors but the line. */
    double[][] across() {
        double[][] across = new double[size()][];
        for (int j = 0; j < across.length; j++) {
            across[j] = Arrays.copyOf(loadings[j], factors() - 1);
        }
        return across;
    }

    /** Finds where a curved condition holds along the line, from the rows of y without it. */
    Crossings crossings(double[] amounts) {
        double[] slopes = slopes();
        return new Crossings(Vectors.signs(amounts), logMedians(amounts), slopes, Crossings.horizon(slopes));
    }
}
