package io.basketpricer.pricing.bounds;

import io.basketpricer.Internal;
import io.basketpricer.market.Lognormals;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.option.Option;
import io.basketpricer.option.Payoff;
import io.basketpricer.pricing.core.Stencil;
import io.basketpricer.pricing.core.Valuation;
import java.util.List;
import java.util.function.Function;

/**
 * A payoff's ranges around the medians of lognormal prices. It serves one thread.
 *
 * @param deviations of the log-prices
 */
@Internal
public record PayoffRanges(Payoff payoff, double[] medians, double[] deviations) {
    /** No log-price goes beyond ± this, which leaves room for weights and volumes before a double overflows. */
    public static final double MAX_LOG_PRICE = 600;

    private static final double MAX_PRICE = Math.exp(MAX_LOG_PRICE);

    /** The relative error of a computed price: some units in the last place from its drift and its exponentials. */
    private static final double PRICE_ROUNDING = 2e-15;

    public static PayoffRanges of(Lognormals model, Option option) {
        return new PayoffRanges(
                option.payoff(),
                Vectors.of(model.assets(), model::median),
                Vectors.of(model.assets(), model::deviation));
    }

    /** After some spots have moved. */
    public PayoffRanges after(List<Stencil.Move> moves) {
        return new PayoffRanges(payoff, Stencil.moved(medians, moves), deviations);
    }

    /** The price that is so far from an asset's median in logarithm, kept clear of overflow. */
    public double price(int asset, double distance) {
        double price = medians[asset] * Math.exp(distance);
        return price < MAX_PRICE && price > 1 / MAX_PRICE
                ? price
                : Math.exp(Math.max(-MAX_LOG_PRICE, Math.min(MAX_LOG_PRICE, Math.log(medians[asset]) + distance)));
    }

    /** While each log-price stays within so many standard deviations of its median, and a margin more. */
    public Payoff.Range within(double width, double margin) {
        return payoff.range(
                Vectors.of(medians.length, i -> price(i, -width * deviations[i] - margin)),
                Vectors.of(medians.length, i -> price(i, width * deviations[i] + margin)));
    }

    /**
     * How far the rounding of the prices moves the payoff. It shows when the payoff is a small difference of large prices,
     * so it is taken from the payoff's slope near the medians and not from its size.
     */
    public double rounding() {
        double deviation = Vectors.largest(deviations);
        double reach = Math.max(1e-12, Math.min(0.01, 4 * deviation));
        Payoff.Range range = within(0, reach);
        double slope = range.width() / reach;
        // With nothing random, a price that stands on a barrier is on the side that the contract says.
        boolean onBarrier = deviation == 0 && range.shape() == Payoff.Shape.JUMPING;
        return onBarrier || !Double.isFinite(slope) ? 0 : PRICE_ROUNDING * slope;
    }

    /** The price and the stencils in a model without factors, where only rounding is left to err. */
    public static Valuation certain(Lognormals model, Option option, List<Stencil> stencils) {
        PayoffRanges ranges = of(model, option);
        double rounding = ranges.rounding();
        double[][] point = Vectors.zeros(model.assets(), 1);
        double[] paid = new double[1];
        Function<List<Stencil.Move>, Estimate> priceAfter = moves -> {
            for (int i = 0; i < point.length; i++) {
                point[i][0] = ranges.medians[i];
            }
            moves.forEach(move -> point[move.asset()][0] *= move.factor());
            ranges.payoff.evaluate(point, 1, paid);
            return new Estimate(paid[0], rounding + 4e-16 * Math.abs(paid[0])).times(model.discount());
        };
        List<Estimate> moved =
                Stencil.distinctMoves(stencils).stream().map(priceAfter).toList();
        String algorithm = "the payoff at the forward prices, which are certain";
        return new Valuation(priceAfter.apply(List.of()), algorithm, 1 + moved.size())
                .withStencils(Stencil.sums(stencils, moved));
    }
}
