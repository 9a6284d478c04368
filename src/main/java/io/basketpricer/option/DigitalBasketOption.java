package io.basketpricer.option;

import io.basketpricer.numerics.kernel.PiecewiseKernels;
import io.basketpricer.option.formula.Structure;
import io.basketpricer.option.structure.Condition;
import io.basketpricer.option.structure.Signomial;
import java.util.ArrayList;
import java.util.OptionalDouble;
import java.util.function.Function;

/** Pays what the basket option pays if every asset ends at or below its barrier, and otherwise nothing. */
public record DigitalBasketOption(BasketOption basket, double[] upperBarriers) implements Option {
    public DigitalBasketOption {
        Terms.checkPositive("barriers", upperBarriers);
        Terms.require(upperBarriers.length == basket.weights().length, "Each weight needs a barrier");
        upperBarriers = upperBarriers.clone();
    }

    @Override
    public double[] upperBarriers() {
        return upperBarriers.clone();
    }

    @Override
    public double maturity() {
        return basket.maturity();
    }

    @Override
    public Payoff payoff() {
        return new DigitalPayoff();
    }

    @Override
    public DigitalBasketOption withMaturity(double newMaturity) {
        return new DigitalBasketOption(basket.withMaturity(newMaturity), upperBarriers);
    }

    @Override
    public OptionalDouble notional(double[] spots) {
        return basket.notional(spots);
    }

    @Override
    public Structure structure() {
        var alive = new ArrayList<Condition>();
        for (int i = 0; i < upperBarriers.length; i++) {
            alive.add(new Condition(Signomial.price(i), Double.NEGATIVE_INFINITY, upperBarriers[i]));
        }
        return basket.structureWhere(alive);
    }

    private final class DigitalPayoff implements Payoff {
        private final BasketOption.BasketPayoff alive = basket.new BasketPayoff();

        @Override
        public void evaluate(double[][] prices, int count, double[] out) {
            alive.evaluate(prices, count, out);
            for (int i = 0; i < upperBarriers.length; i++) {
                PiecewiseKernels.BEST.zeroAbove(upperBarriers[i], prices[i], out, count);
            }
        }

        @Override
        public Range range(double[] lower, double[] upper) {
            return knockedOut(lower, upper, ceilings -> alive.range(lower, ceilings));
        }

        @Override
        public Range range(PriceRegion region) {
            return knockedOut(region.lower(), region.upper(), ceilings -> alive.range(region, ceilings));
        }

        /** The range in a box, given the basket's range below any ceilings. */
        private Range knockedOut(double[] lower, double[] upper, Function<double[], Range> basketBelow) {
            double[] ceilings = new double[upperBarriers.length];
            boolean crossed = false;
            for (int i = 0; i < upperBarriers.length; i++) {
                if (lower[i] > upperBarriers[i]) {
                    return new Range(0, 0, Shape.SMOOTH);
                }
                crossed |= upper[i] > upperBarriers[i];
                ceilings[i] = Math.min(upper[i], upperBarriers[i]);
            }
            Range inside = basketBelow.apply(ceilings);
            return crossed && inside.highest() > 0 ? new Range(0, inside.highest(), Shape.JUMPING) : inside;
        }
    }
}
