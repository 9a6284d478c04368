package io.basketpricer.pricing.basket;

import java.util.function.IntFunction;

/** The conditioned value where the legs' sum crosses 0 at most once along z. It is analytic in y. */
final class SingleCrossing extends ConditionedBasket {
    /** Most small grids never ask for more points at once, and clearing whole blocks would be a tenth of their time. */
    private static final int FIRST_CAPACITY = 64;

    private final IntFunction<Crossings> withCapacity;
    private final double guess;
    private Crossings crossings;

    SingleCrossing(Legs legs, Rotation rotation, int order) {
        super(legs, rotation, order);
        withCapacity =
                capacity -> new Crossings(signs, rotation.slopes(), centres, legs.assets().length, order, capacity);
        crossings = withCapacity.apply(FIRST_CAPACITY);
        guess = rootAtOrigin(rotation.slopes());
    }

    @Override
    public void accumulate(double[][] points, double[] weights, int count, double[] sums) {
        if (count > crossings.weights.length) {
            crossings = withCapacity.apply(BLOCK);
        }
        logSizes(points, crossings.logSizes, Crossings.padded(count));
        double far = 2 * crossings.horizon();
        for (int n = 0; n < count; n++) {
            crossings.seek(n, -far, guess, far, weights[n]);
        }
        crossings.addTo(sums, count);
    }

    /** Roughly: one step of Newton's method from z = 0. */
    private double rootAtOrigin(double[] slopes) {
        double[] sizes = new double[signs.length];
        for (int i = 0; i < signs.length; i++) {
            sizes[i] = signs[i] * Math.exp(logSizeAtOrigin(i) - 0.5 * slopes[i] * slopes[i]);
        }
        double limit = crossings.horizon() + 1;
        return Math.max(-limit, Math.min(limit, Direction.stepToZero(sizes, slopes)));
    }
}
