package io.basketpricer.option.structure;

import io.basketpricer.Internal;
import io.basketpricer.numerics.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A product of powers of prices, {@code Π S_i^(a_i)}. The powers are any real numbers, so it is lognormal. */
@Internal
public final class Monomial implements Comparable<Monomial> {
    /** The empty product. It sorts last. */
    public static final Monomial ONE = new Monomial(new int[0], new double[0]);

    /** In rising order, each with a power that is not 0. */
    private final int[] assets;

    private final double[] powers;

    private Monomial(int[] assets, double[] powers) {
        this.assets = assets;
        this.powers = powers;
    }

    public static Monomial price(int asset) {
        return new Monomial(new int[] {asset}, new double[] {1});
    }

    /** How many assets it has. */
    public int size() {
        return assets.length;
    }

    public int asset(int k) {
        return assets[k];
    }

    public double power(int k) {
        return powers[k];
    }

    public boolean isPrice() {
        return assets.length == 1 && powers[0] == 1;
    }

    /** The sum of the powers' sizes. */
    public double degree() {
        return Vectors.sumOfSizes(powers);
    }

    /** This times {@code other^exponent}. */
    public Monomial times(Monomial other, double exponent) {
        int[] newAssets = new int[size() + other.size()];
        double[] newPowers = new double[newAssets.length];
        int count = 0;
        for (int i = 0, j = 0; i < size() || j < other.size(); ) {
            boolean mine = j == other.size() || (i < size() && assets[i] <= other.assets[j]);
            boolean theirs = i == size() || (j < other.size() && other.assets[j] <= assets[i]);
            newAssets[count] = mine ? assets[i] : other.assets[j];
            newPowers[count] = Rounding.sum(mine ? powers[i++] : 0, theirs ? exponent * other.powers[j++] : 0);
            count += newPowers[count] == 0 ? 0 : 1;
        }
        return new Monomial(Arrays.copyOf(newAssets, count), Arrays.copyOf(newPowers, count));
    }

    public Monomial raisedTo(double exponent) {
        return ONE.times(this, exponent);
    }

    public double at(double[] prices) {
        double product = 1;
        for (int k = 0; k < assets.length; k++) {
            double price = prices[assets[k]];
            product *= powers[k] == 1 ? price : Math.pow(price, powers[k]);
        }
        return product;
    }

    /** With each asset numbered by its place in a sorted list that holds them all. */
    public Monomial within(int[] kept) {
        int[] places = new int[assets.length];
        Arrays.setAll(places, k -> Arrays.binarySearch(kept, assets[k]));
        return new Monomial(places, powers);
    }

    @Override
    public int compareTo(Monomial other) {
        if (size() == 0 || other.size() == 0) {
            return Integer.compare(other.size(), size());
        }
        int byAssets = Arrays.compare(assets, other.assets);
        return byAssets != 0 ? byAssets : Arrays.compare(powers, other.powers);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Monomial monomial && compareTo(monomial) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(assets) + Arrays.hashCode(powers);
    }
}
