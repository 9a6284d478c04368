package io.basketpricer.pricing.auto.extremum;

import io.basketpricer.numerics.Factorisations;
import io.basketpricer.numerics.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Each score as {@code mean + common·x + own·ε}, with x shared and ε independent. As much variance as can be is put in
 * the own parts, in proportion to what the other scores leave unexplained. For one correlation between all pairs that
 * leaves a single common factor, and for a singular matrix no own part at all.
 */
record FactorSplit(double[][] common, double[] own) {
    /** Room for a market and some sectors, and few enough for Sobol points to be at their best. */
    private static final int MOST_FITTED = 6;

    /** A principal component is fitted if its variance is this many times the mean of the later ones. */
    private static final double OUTSTANDING = 2;

    /** The share of its variance that each score keeps to itself in a fit, at least. */
    private static final double LEAST_OWN = 0.01;

    static FactorSplit of(LogPrices prices) {
        int size = prices.size();
        double[][] matrix = prices.correlations();
        boolean singular = Factorisations.cholesky(matrix) == null;
        double[] scales = new double[size];
        Arrays.fill(scales, 1);
        var inverse = new DMatrixRMaj(size, size);
        if (!singular && CommonOps_DDRM.invertSPD(new DMatrixRMaj(matrix), inverse)) {
            Arrays.setAll(scales, i -> Math.sqrt(inverse.get(i, i)));
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix[i][j] *= scales[i] * scales[j];
            }
        }
        var spectrum = Factorisations.spectrum(matrix);
        double[] values = spectrum.values();
        double smallest = singular ? 0 : Math.max(0, values[size - 1]);
        double rounding = size * 1e-15 * values[0];
        int factors =
                (int) Arrays.stream(values).filter(v -> v - smallest > rounding).count();
        double[][] common = new double[size][factors];
        double[] own = new double[size];
        for (int i = 0; i < size; i++) {
            double deviation = prices.deviation(i) / scales[i];
            own[i] = deviation * Math.sqrt(smallest);
            for (int k = 0; k < factors; k++) {
                common[i][k] = deviation * Math.sqrt(values[k] - smallest) * spectrum.vectors()[k][i];
            }
        }
        return new FactorSplit(common, own);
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
        double[][] common = new double[size][factors];
        double[] own = new double[size];
        for (int k = 0; k < factors; k++) {
            double length = Math.sqrt(Math.max(0, values[k] - mean(values, factors)) * (1 - LEAST_OWN));
            for (int i = 0; i < size; i++) {
                common[i][k] = length * spectrum.vectors()[k][i];
            }
        }
        Arrays.setAll(own, i -> Math.sqrt(1 - Vectors.dot(common[i], common[i])));
        return new FactorSplit(common, own);
    }

    private static double mean(double[] values, int from) {
        return Math.max(0, Arrays.stream(values, from, values.length).average().orElseThrow());
    }

    /** From units of each deviation to those of the scores. */
    FactorSplit scaledTo(LogPrices prices) {
        double[][] newCommon = new double[own.length][];
        double[] newOwn = new double[own.length];
        Arrays.setAll(newCommon, i -> Vectors.times(prices.deviation(i), common[i]));
        Arrays.setAll(newOwn, i -> prices.deviation(i) * own[i]);
        return new FactorSplit(newCommon, newOwn);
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

    /** Whether every score has a part of its own, so that the winner's distribution has a density given x. */
    boolean smooth() {
        return Arrays.stream(own).allMatch(deviation -> deviation > 0);
    }
}
