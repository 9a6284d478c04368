package io.basketpricer.pricing.auto.extremum;

import io.basketpricer.numerics.Factorisations;
import io.basketpricer.numerics.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;

/**
 * The straight path from a fitted model's correlations to the true ones, in axes that suit all of it. At t the matrix is
 * {@code A·V·Aᵀ} and its inverse {@code W·V⁻¹·Wᵀ}, where V is diagonal with entries {@code 1 - t + t·ends_k}.
 *
 * @param loadings A
 * @param duals W
 * @param squaredDuals the squares of W's entries, which give the inverse's diagonal
 * @param gaps the true correlations less the model's
 */
record CorrelationPath(double[][] loadings, double[][] duals, double[][] squaredDuals, double[] ends, double[][] gaps) {
    /** The model is in units of each deviation, and gives every log-price a part of its own. */
    static CorrelationPath between(FactorSplit model, double[][] correlations) {
        int size = correlations.length;
        double[][] start = Vectors.rows(size, i -> Vectors.of(size, j -> model.covariance(i, j)));
        double[][] gaps = Vectors.rows(size, i -> Vectors.of(size, j -> i == j ? 0 : correlations[i][j] - start[i][j]));
        var root = new DMatrixRMaj(Factorisations.triangularRoot(start));
        var inverse = root.copy();
        TriangularSolver_DDRM.invertLower(inverse.data, size);
        DMatrixRMaj half = CommonOps_DDRM.mult(inverse, new DMatrixRMaj(correlations), null);
        var spectrum = Factorisations.spectrum(
                CommonOps_DDRM.multTransB(half, inverse, null).get2DData());
        var axes = new DMatrixRMaj(spectrum.vectors());
        DMatrixRMaj duals = CommonOps_DDRM.multTransAB(inverse, axes, null);
        return new CorrelationPath(
                CommonOps_DDRM.multTransB(root, axes, null).get2DData(),
                duals.get2DData(),
                CommonOps_DDRM.elementMult(duals, duals, null).get2DData(),
                Arrays.stream(spectrum.values()).map(end -> Math.max(0, end)).toArray(),
                gaps);
    }

    double widestGap() {
        return Vectors.largest(Vectors.of(gaps.length, i -> Vectors.largestSize(gaps[i])));
    }
}
