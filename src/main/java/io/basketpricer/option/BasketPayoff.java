package io.basketpricer.option;

import io.basketpricer.numerics.kernel.Kernels;

/** The payoff of a {@link BasketOption}. */
final class BasketPayoff implements Payoff {
    private final double[] weights;
    private final Exercise exercise;

    BasketPayoff(BasketOption option) {
        weights = option.weights();
        exercise = new Exercise(option.right(), option.strike());
    }

    @Override
    public void evaluate(double[][] prices, int count, double[] out) {
        Kernels.BEST.combine(0, weights, prices, weights.length, out, count);
        exercise.apply(out, count);
    }

    @Override
    public Range range(double[] lower, double[] upper) {
        double lowest = 0;
        double highest = 0;
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] != 0) {
                lowest += weights[i] * (weights[i] > 0 ? lower[i] : upper[i]);
                highest += weights[i] * (weights[i] > 0 ? upper[i] : lower[i]);
            }
        }
        return exercise.range(lowest, highest, Shape.SMOOTH);
    }
}
