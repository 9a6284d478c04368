package io.basketpricer.pricing.basket;

import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.normal.Vectors;

/** The option's value given y, per unit of the legs' gross amount, with the outputs of {@link Crossings}. */
abstract class ConditionedBasket implements Integrand {
    private final Rotation rotation;
    private final int outputs;
    private final double[] logMedians;
    final double[] signs;
    final double[] centres;

    ConditionedBasket(Legs legs, Rotation rotation, int order) {
        this.rotation = rotation;
        outputs = Crossings.outputs(legs.assets().length, order);
        double gross = legs.gross();
        signs = new double[legs.amounts().length];
        logMedians = new double[signs.length];
        centres = new double[signs.length];
        for (int i = 0; i < signs.length; i++) {
            double[] row = rotation.loadings()[i];
            signs[i] = Math.signum(legs.amounts()[i]);
            logMedians[i] = Math.log(Math.max(Math.abs(legs.amounts()[i]) / gross, Double.MIN_NORMAL))
                    - 0.5 * Vectors.dot(row, row);
            centres[i] = logMedians[i] + Vectors.dot(row, row);
        }
    }

    static Integrand of(Legs legs, Rotation rotation, int order) {
        return rotation.direction().rising()
                ? new SingleCrossing(legs, rotation, order)
                : new ManyCrossings(legs, rotation, order);
    }

    @Override
    public final int dimensions() {
        return rotation.dimensions();
    }

    @Override
    public final int outputs() {
        return outputs;
    }

    /** By leg, the logarithm of its mean given y. */
    final void logSizes(double[][] points, double[][] out, int count) {
        Kernels.BEST.transform(logMedians, rotation.loadings(), points, out, count);
    }

    final double logSizeAtOrigin(int leg) {
        return logMedians[leg];
    }
}
