package io.basketpricer.pricing.auto;

import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.lognormal.LognormalSum;
import io.basketpricer.option.structure.Monomial;
import io.basketpricer.option.structure.Piece;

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
    double probability(int leg) {
        return isBounded(leg) ? Normal.between(lower[leg] / deviations[leg], upper[leg] / deviations[leg]) : 1;
    }

    /** By leg, how much of it can be paid: a ramp is never above its positive legs. */
    double[] payable() {
        return Vectors.of(size(), j -> ramp ? Math.max(0, values[j]) : Math.abs(values[j]));
    }

    /** By leg, how much of its loadings the payoff's mass is moved by: all of them, unless its bound comes first. */
    double[] pulls() {
        double[] payable = payable();
        return Vectors.of(
                size(), j -> payable[j] * deviations[j] > 0 ? Math.max(0, Math.min(1, upper[j] / variance(j))) : 0);
    }

    double variance(int leg) {
        return deviations[leg] * deviations[leg];
    }

    /** So much of each leg. */
    LognormalSum sum(double[] amounts) {
        return new LognormalSum(
                amounts,
                Vectors.of(size(), this::variance),
                tilt -> Vectors.products(loadings, Vectors.combination(tilt, loadings)));
    }

    /** The sum of the values' sizes. */
    double gross() {
        return Vectors.sumOfSizes(values);
    }

    /** The error that no amount of work removes. A ramp's negative legs never outweigh its positive ones. */
    double rounding() {
        return 2 * ROUNDING * Vectors.sum(payable()) + jumpRounding * gross();
    }

    /** The most that an amount of a leg can be worth, if its y is within a distance of a centre and within its bounds. */
    double most(double amount, int leg, double centre, double distance) {
        double y = Math.max(lower[leg], Math.min(upper[leg], centre + Math.copySign(distance, amount)));
        return amount == 0 ? 0 : amount * Math.exp((deviations[leg] == 0 ? 0 : y) - 0.5 * variance(leg));
    }

    /** The loadings on the line. */
    double[] slopes() {
        return Vectors.column(loadings, factors() - 1);
    }

    /** The loadings on all factors but the line. */
    double[][] across() {
        return Vectors.firstColumns(loadings, factors() - 1);
    }
}
