package io.basketpricer.market;

import java.util.Arrays;

/**
 * The prices at maturity as {@code S_i = median_i · exp((B·x)_i)}, with x standard normal. The loadings B have one row
 * per asset and one column per factor; there may be fewer factors than assets, or none.
 */
public final class FactorModel {
    private final double[] spots;
    private final double[] medians;
    private final double[][] loadings;
    private final double discount;

    FactorModel(double[] spots, double[] medians, double[][] loadings, double discount) {
        this.spots = spots;
        this.medians = medians;
        this.loadings = loadings;
        this.discount = discount;
    }

    public int assets() {
        return medians.length;
    }

    public int factors() {
        return loadings[0].length;
    }

    /** Today's price, to which the median is proportional. */
    public double spot(int asset) {
        return spots[asset];
    }

    public double median(int asset) {
        return medians[asset];
    }

    public double loading(int asset, int factor) {
        return loadings[asset][factor];
    }

    /** A copy of B. */
    public double[][] loadings() {
        return columns(factors());
    }

    public double discount() {
        return discount;
    }

    /** The model with only its first factors, and the same medians. */
    public FactorModel reducedTo(int factors) {
        return new FactorModel(spots, medians, columns(Math.min(factors, factors())), discount);
    }

    private double[][] columns(int count) {
        return Arrays.stream(loadings).map(row -> Arrays.copyOf(row, count)).toArray(double[][]::new);
    }
}
