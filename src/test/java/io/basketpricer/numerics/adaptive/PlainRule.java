package io.basketpricer.numerics.adaptive;

import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Normal;
import java.util.function.ToDoubleFunction;

/** A pair of rules applied as the paper writes it: node by node, with {@link Math#exp} for the density. */
public final class PlainRule {
    private final double[][] nodes;
    private final double[][] coarse;
    private final double[][] fine;
    private final double margin;

    public PlainRule(WeightTable coarse, WeightTable fine) {
        nodes = fine.nodes();
        this.coarse = coarse.weights();
        this.fine = fine.weights();
        margin = new RulePair(coarse, fine).margin();
    }

    /** The integral of a function times the normal density over a box, and its indicator. */
    public Estimate integrate(Box box, ToDoubleFunction<double[]> function) {
        int d = box.dimensions();
        double[] halfWidths = new double[d];
        double scale = 1;
        for (int k = 0; k < d; k++) {
            halfWidths[k] = box.halfWidth(k);
            scale *= 2 * halfWidths[k] * Normal.PEAK;
        }
        double[] x = new double[d];
        double[] values = new double[nodes[0].length];
        for (int n = 0; n < values.length; n++) {
            double square = 0;
            for (int k = 0; k < d; k++) {
                x[k] = box.centre(k) + halfWidths[k] * nodes[k][n];
                square += x[k] * x[k];
            }
            values[n] = function.applyAsDouble(x) * Math.exp(-square / 2);
        }
        double integral = dot(fine[0], values);
        double indicator = Math.abs(integral - dot(coarse[0], values));
        for (int f = 1; f < fine.length; f++) {
            indicator += Math.abs(dot(fine[f], values) - dot(coarse[f], values));
        }
        return new Estimate(scale * integral, scale * margin * indicator);
    }

    private static double dot(double[] weights, double[] values) {
        double sum = 0;
        for (int n = 0; n < weights.length; n++) {
            sum += weights[n] * values[n];
        }
        return sum;
    }
}
