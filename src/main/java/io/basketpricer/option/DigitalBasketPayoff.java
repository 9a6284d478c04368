package io.basketpricer.option;

/** The payoff of a {@link DigitalBasketOption}. */
final class DigitalBasketPayoff implements Payoff {
    private final Payoff basket;
    private final double[] barriers;

    DigitalBasketPayoff(DigitalBasketOption option) {
        basket = option.basket().payoff();
        barriers = option.upperBarriers();
    }

    @Override
    public void evaluate(double[][] prices, int count, double[] out) {
        basket.evaluate(prices, count, out);
        for (int i = 0; i < barriers.length; i++) {
            for (int n = 0; n < count; n++) {
                out[n] = prices[i][n] <= barriers[i] ? out[n] : 0;
            }
        }
    }

    @Override
    public Range range(double[] lower, double[] upper) {
        double[] alive = new double[barriers.length];
        boolean crossed = false;
        for (int i = 0; i < barriers.length; i++) {
            if (lower[i] > barriers[i]) {
                return new Range(0, 0, Shape.SMOOTH);
            }
            crossed |= upper[i] > barriers[i];
            alive[i] = Math.min(upper[i], barriers[i]);
        }
        Range inside = basket.range(lower, alive);
        return crossed && inside.highest() > 0 ? new Range(0, inside.highest(), Shape.JUMPING) : inside;
    }
}
