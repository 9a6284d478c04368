package io.basketpricer.pricing.auto.extremum;

import io.basketpricer.numerics.Factorisations;
import io.basketpricer.numerics.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Each log-price as {@code mean + common·x + own·ε}, with x shared and ε independent. As much variance as can be is put in
 * the own parts, in proportion to what the other log-prices leave unexplained. For one correlation between all pairs that
 * leaves a single common factor, and for a singular matrix no own part at all.
 */
record FactorSplit(double[][] common, double[] own) {
    /** Room for a market and some sectors, and few enough for Sobol points to be at their best. */
    private static final int MOST_FITTED = 6;

    /** A principal component is fitted if its variance is this many times the mean of the later ones. */
    private static final double OUTSTANDING = 2;

    /** The share of its variance that each log-price keeps to itself in a fit, at least. */
    private static final double LEAST_OWN = 0.01;

    static FactorSplit of(LogPrices prices) {
        int size = prices.size();
        double[][] matrix = prices.correlations();
        boolean singular = Factorisations.cholesky(matrix) == null;
        var inverse = new DMatrixRMaj(size, size);
        boolean inverted = !singular && CommonOps_DDRM.invertSPD(new DMatrixRMaj(matrix), inverse);
        double[] scales = Vectors.of(size, i -> inverted ? Math.sqrt(inverse.get(i, i)) : 1);
        Arrays.setAll(matrix, i -> Vectors.of(size, j -> matrix[i][j] * scales[i] * scales[j]));
        var spectrum = Factorisations.spectrum(matrix);
        double[] values = spectrum.values();
        double smallest = singular ? 0 : Math.max(0, values[size - 1]);
        double rounding = size * 1e-15 * values[0];
        int factors = Vectors.places(size, k -> values[k] - smallest > rounding).length;
        return new FactorSplit(components(spectrum, factors, smallest, 1), Vectors.of(size, i -> Math.sqrt(smallest)))
                .scaled(Vectors.of(size, i -> prices.deviations()[i] / scales[i]));
    }

    /**
     * A model with the same variances and nearly the same correlations, on a few factors: the leading principal
     * components, each less the mean variance of those left out (Tipping and Bishop 1999). In units of each deviation.
     */
    static FactorSplit fitted(double[][] correlations) {
        int size = correlations.length;
        var spectrum = Factorisations.spectrum(correlations);
        double[] values = spectrum.values();
        int factors = 1;
        while (factors < Math.min(MOST_FITTED, size / 3) && values[factors] > OUTSTANDING * mean(values, factors + 1)) {
            factors++;
        }
        double[][] common = components(spectrum, factors, mean(values, factors), 1 - LEAST_OWN);
        return new FactorSplit(common, Vectors.of(size, i -> Math.sqrt(1 - Vectors.dot(common[i], common[i]))));
    }

    /** The loadings on the leading principal components, each with a share of its variance above a floor. */
    private static double[][] components(Factorisations.Spectrum spectrum, int factors, double floor, double share) {
        double[] lengths = Vectors.of(factors, k -> Math.sqrt(Math.max(0, spectrum.values()[k] - floor) * share));
        return Vectors.rows(
                spectrum.values().length, i -> Vectors.of(factors, k -> lengths[k] * spectrum.vectors()[k][i]));
    }

    private static double mean(double[] values, int from) {
        return Math.max(0, Arrays.stream(values, from, values.length).average().orElseThrow());
    }

    /** With each log-price multiplied by its own scale. */
    FactorSplit scaled(double[] scales) {
        return new FactorSplit(
                Vectors.rows(own.length, i -> Vectors.times(scales[i], common[i])),
                Vectors.of(own.length, i -> scales[i] * own[i]));
    }

    double covariance(int i, int j) {
        return Vectors.dot(common[i], common[j]) + (i == j ? own[i] * own[i] : 0);
    }

    int factors() {
        return common[0].length;
    }

    boolean anyOwn() {
        return Arrays.stream(own).anyMatch(deviation -> deviation > 0);
    }

    /** Whether every log-price has a part of its own, so that the winner's distribution has a density given x. */
    boolean smooth() {
        return Arrays.stream(own).allMatch(deviation -> deviation > 0);
    }
}
