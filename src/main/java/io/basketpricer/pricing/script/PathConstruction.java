package io.basketpricer.pricing.script;

import io.basketpricer.numerics.Factorisations;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.sampling.BrownianBridge;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** An orthogonal map from Sobol's points to a path's increments, which gives the first coordinates the most variance. */
@FunctionalInterface
interface PathConstruction {
    /** Principal components cost the square of the steps, and a bridge twice the steps. */
    int MOST_PRINCIPAL_STEPS = 16;

    /** Of so many independent Brownian motions, laid out as {@link BrownianBridge#increments} has them. */
    void increments(double[][] points, int motions, double[][] out, int count);

    /** For steps with these variances. */
    static PathConstruction of(double[] variances) {
        int steps = variances.length;
        if (steps > MOST_PRINCIPAL_STEPS) {
            return new BrownianBridge(variances)::increments;
        }
        // The sum of the squares of a motion's values, as a quadratic form in its standardised increments.
        double[][] form = Vectors.rows(
                steps, k -> Vectors.of(steps, j -> Math.sqrt(variances[k] * variances[j]) * (steps - Math.max(k, j))));
        double[][] components = Factorisations.spectrum(form).vectors();
        // The first is nearly the motion's average, on which scripts often depend, and is made exactly that.
        components[0] = Vectors.of(steps, k -> Math.sqrt(variances[k]) * (steps - k));
        var qr = DecompositionFactory_DDRM.qr();
        qr.decompose(new DMatrixRMaj(Vectors.transposed(components)));
        double[][] rotation = qr.getQ(null, false).get2DData();
        double[] zeros = new double[steps];
        return (points, motions, out, count) -> {
            for (int m = 0; m < motions; m++) {
                int motion = m;
                double[][] from = Vectors.rows(steps, k -> points[k * motions + motion]);
                double[][] to = Vectors.rows(steps, k -> out[k * motions + motion]);
                Kernels.BEST.transform(zeros, rotation, from, to, count);
            }
        };
    }
}
