package io.basketpricer.pricing.extremum;

import io.basketpricer.numerics.Factorisations;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Each score as {@code mean + common·x + own·ε}, with x shared and ε independent. As much variance as can be is put in
 * the own parts, in proportion to what the other scores leave unexplained. For one correlation between all pairs that
 * leaves a single common factor, and for a singular matrix no own part at all.
 */
record NoiseSplit(double[][] common, double[] own) {
    static NoiseSplit of(Contest contest) {
        int size = contest.size();
        double[][] matrix = contest.correlations();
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
            double deviation = contest.deviation(i) / scales[i];
            own[i] = deviation * Math.sqrt(smallest);
            for (int k = 0; k < factors; k++) {
                common[i][k] = deviation * Math.sqrt(values[k] - smallest) * spectrum.vectors()[k][i];
            }
        }
        return new NoiseSplit(common, own);
    }

    int factors() {
        return common[0].length;
    }

    /** Whether every score has a part of its own, so that the winner's distribution has a density given x. */
    boolean smooth() {
        return Arrays.stream(own).allMatch(deviation -> deviation > 0);
    }
}
