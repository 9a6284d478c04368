package io.basketpricer.pricing.adaptive;

import io.basketpricer.market.FactorModel;
import io.basketpricer.pricing.core.Stencil;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * With B of full rank, multiplying spot i by e^t is the same as moving the density's centre to t·δ_i, where δ_i is
 * column i of B⁻¹.
 */
final class DensityShifts {
    private final FactorModel model;
    private final double[][] directions;

    private DensityShifts(FactorModel model, double[][] directions) {
        this.model = model;
        this.directions = directions;
    }

    /** Empty unless B is square and can be inverted. */
    static Optional<DensityShifts> of(FactorModel model) {
        if (model.factors() != model.assets()) {
            return Optional.empty();
        }
        var inverse = new DMatrixRMaj(model.loadings());
        if (!CommonOps_DDRM.invert(inverse) || !Arrays.stream(inverse.data).allMatch(Double::isFinite)) {
            return Optional.empty();
        }
        return Optional.of(
                new DensityShifts(model, CommonOps_DDRM.transpose(inverse, null).get2DData()));
    }

    /** δ_i. */
    double[] direction(int asset) {
        return directions[asset];
    }

    /** Where a term's moves take the density's centre. */
    double[] shift(Stencil.Term term) {
        double[] shift = new double[directions.length];
        for (Stencil.Move move : term.moves()) {
            for (int k = 0; k < shift.length; k++) {
                shift[k] += Math.log(move.factor()) * directions[move.asset()][k];
            }
        }
        return shift;
    }

    /**
     * The most that an asset's deviation exceeds the part of it that the other assets leave unexplained: 1 for
     * independent assets, 1/√(1 - ρ²) for two. Derivatives of the density magnify the price's error by this.
     */
    double magnification() {
        double[][] loadings = model.loadings();
        double most = 0;
        for (int i = 0; i < directions.length; i++) {
            most = Math.max(most, length(loadings[i]) * length(directions[i]));
        }
        return most;
    }

    static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += x[k] * y[k];
        }
        return sum;
    }

    static double length(double[] x) {
        return Math.sqrt(dot(x, x));
    }
}
