package io.basketpricer.option;

import io.basketpricer.numerics.kernel.PiecewiseKernels;
import java.util.Arrays;

/** The payoff of an {@link ExtremumOption}. A maximum is minus the minimum of the negated prices. */
final class ExtremumPayoff implements Payoff {
    private final double[] weights;
    private final double orientation;
    private final Exercise exercise;

    ExtremumPayoff(ExtremumOption option) {
        weights = option.weights();
        orientation = option.kind() == ExtremumOption.Kind.MINIMUM ? 1 : -1;
        exercise = new Exercise(option.right(), option.strike());
    }

    @Override
    public void evaluate(double[][] prices, int count, double[] out) {
        Arrays.fill(out, 0, count, Double.POSITIVE_INFINITY);
        for (int i = 0; i < weights.length; i++) {
            PiecewiseKernels.BEST.lowerTo(orientation * weights[i], prices[i], out, count);
        }
        exercise.apply(orientation, out, count);
    }

    @Override
    public Range range(double[] lower, double[] upper) {
        double[] near = orientation > 0 ? lower : upper;
        double[] far = orientation > 0 ? upper : lower;
        double least = Double.POSITIVE_INFINITY;
        double most = Double.POSITIVE_INFINITY;
        for (int i = 0; i < weights.length; i++) {
            least = Math.min(least, orientation * weights[i] * near[i]);
            most = Math.min(most, orientation * weights[i] * far[i]);
        }
        int contenders = 0;
        for (int i = 0; i < weights.length; i++) {
            contenders += orientation * weights[i] * near[i] < most ? 1 : 0;
        }
        Shape shape = contenders > 1 ? Shape.KINKED : Shape.SMOOTH;
        return orientation > 0 ? exercise.range(least, most, shape) : exercise.range(-most, -least, shape);
    }
}
