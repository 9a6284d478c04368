package io.basketpricer.option.structure;

import io.basketpricer.Internal;
import io.basketpricer.numerics.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A sum of {@link Monomial}s with coefficients of either sign, such as a basket less its strike. */
@Internal
public final class Signomial implements Comparable<Signomial> {
    /** The empty sum. */
    public static final Signomial ZERO = new Signomial(new Monomial[0], new double[0]);

    /** In rising order, so that a constant comes last. No coefficient is 0. */
    private final Monomial[] monomials;

    private final double[] coefficients;

    private Signomial(Monomial[] monomials, double[] coefficients) {
        this.monomials = monomials;
        this.coefficients = coefficients;
    }

    public static Signomial of(double coefficient, Monomial monomial) {
        return coefficient == 0 ? ZERO : new Signomial(new Monomial[] {monomial}, new double[] {coefficient});
    }

    public static Signomial constant(double value) {
        return of(value, Monomial.ONE);
    }

    public static Signomial price(int asset) {
        return of(1, Monomial.price(asset));
    }

    /** {@code Σ weights_i·S_i}. */
    public static Signomial basket(double[] weights) {
        var prices = new Monomial[weights.length];
        Arrays.setAll(prices, Monomial::price);
        // Adding drops the weights of 0.
        return ZERO.plus(1, new Signomial(prices, weights));
    }

    /** How many terms it has. */
    public int size() {
        return monomials.length;
    }

    public Monomial monomial(int k) {
        return monomials[k];
    }

    public double coefficient(int k) {
        return coefficients[k];
    }

    public boolean isConstant() {
        return size() == 0 || monomials[0].size() == 0;
    }

    public double constantTerm() {
        return size() > 0 && monomials[size() - 1].size() == 0 ? coefficients[size() - 1] : 0;
    }

    /** False once a coefficient has overflowed, or a product has underflowed. */
    public boolean isFinite() {
        return Double.isFinite(largest());
    }

    /** The size of the largest coefficient. */
    double largest() {
        return Vectors.largestSize(coefficients);
    }

    /** This plus {@code factor·other}. */
    public Signomial plus(double factor, Signomial other) {
        var newMonomials = new Monomial[size() + other.size()];
        double[] sums = new double[newMonomials.length];
        int count = 0;
        for (int i = 0, j = 0; i < size() || j < other.size(); ) {
            int order = i == size() ? 1 : j == other.size() ? -1 : monomials[i].compareTo(other.monomials[j]);
            newMonomials[count] = order <= 0 ? monomials[i] : other.monomials[j];
            sums[count] =
                    Rounding.sum(order <= 0 ? coefficients[i++] : 0, order >= 0 ? factor * other.coefficients[j++] : 0);
            count += sums[count] == 0 ? 0 : 1;
        }
        return new Signomial(Arrays.copyOf(newMonomials, count), Arrays.copyOf(sums, count));
    }

    public Signomial plus(double constant) {
        return constant == 0 ? this : plus(1, constant(constant));
    }

    public Signomial times(double factor) {
        return factor == 1 ? this : ZERO.plus(factor, this);
    }

    public Signomial times(Signomial other) {
        if (size() > other.size()) {
            return other.times(this);
        }
        if (isConstant() && size() > 0 && Math.abs(coefficients[0]) * other.largest() >= Double.MIN_NORMAL) {
            return other.times(coefficients[0]);
        }
        Signomial product = ZERO;
        for (int i = 0; i < size(); i++) {
            for (int j = 0; j < other.size(); j++) {
                double coefficient = coefficients[i] * other.coefficients[j];
                product = product.plus(
                        Math.abs(coefficient) < Double.MIN_NORMAL ? Double.NaN : coefficient,
                        of(1, monomials[i].times(other.monomials[j], 1)));
            }
        }
        return product;
    }

    /** Whether the two differ by rounding at most. */
    public boolean matches(Signomial other) {
        return size() == other.size() && plus(-1, other).size() == 0;
    }

    /** Whether the terms cancel at these prices, as far as rounding can tell. */
    public boolean vanishesAt(double[] prices, double share) {
        double[] terms = Vectors.of(size(), k -> coefficients[k] * monomials[k].at(prices));
        return Math.abs(Vectors.sum(terms)) <= share * Vectors.sumOfSizes(terms);
    }

    BitSet assets() {
        var assets = new BitSet();
        for (Monomial monomial : monomials) {
            for (int k = 0; k < monomial.size(); k++) {
                assets.set(monomial.asset(k));
            }
        }
        return assets;
    }

    @Override
    public int compareTo(Signomial other) {
        int byMonomials = Arrays.compare(monomials, other.monomials);
        return byMonomials != 0 ? byMonomials : Arrays.compare(coefficients, other.coefficients);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Signomial signomial && compareTo(signomial) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(monomials) + Arrays.hashCode(coefficients);
    }

    /** The most different powers in which any one asset appears. */
    public int mostPowers() {
        var powers = new HashMap<Integer, Set<Double>>();
        for (Monomial monomial : monomials) {
            for (int k = 0; k < monomial.size(); k++) {
                powers.computeIfAbsent(monomial.asset(k), asset -> new HashSet<>())
                        .add(monomial.power(k));
            }
        }
        return powers.values().stream().mapToInt(Set::size).max().orElse(0);
    }
}
