package io.basketpricer.option;

import io.basketpricer.numerics.kernel.PiecewiseKernels;
import java.util.function.Function;

/** The payoff of a {@link DigitalBasketOption}. */
final class DigitalBasketPayoff implements Payoff {
    private final BasketPayoff basket;
    private final double[] barriers;

    DigitalBasketPayoff(DigitalBasketOption option) {
        basket = new BasketPayoff(option.basket());
        barriers = option.upperBarriers();
    }

    @Override
    public void evaluate(double[][] prices, int count, double[] out) {
        basket.evaluate(prices, count, out);
        for (int i = 0; i < barriers.length; i++) {
            PiecewiseKernels.BEST.zeroAbove(barriers[i], prices[i], out, count);
        }
    }

    @Override
    public Range range(double[] lower, double[] upper) {
        return knockedOut(lower, upper, alive -> basket.range(lower, alive));
    }

    @Override
    public Range range(PriceRegion region) {
        return knockedOut(region.lower(), region.upper(), alive -> basket.range(region, alive));
    }

    /** The range in a box, given the basket's range below any ceilings. */
    private Range knockedOut(double[] lower, double[] upper, Function<double[], Range> basketBelow) {
        double[] alive = new double[barriers.length];
        boolean crossed = false;
        for (int i = 0; i < barriers.length; i++) {
            if (lower[i] > barriers[i]) {
                return new Range(0, 0, Shape.SMOOTH);
            }
            crossed |= upper[i] > barriers[i];
            alive[i] = Math.min(upper[i], barriers[i]);
        }
        Range inside = basketBelow.apply(alive);
        return crossed && inside.highest() > 0 ? new Range(0, inside.highest(), Shape.JUMPING) : inside;
    }
}
