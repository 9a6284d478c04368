package io.basketpricer.pricing.auto;

import io.basketpricer.Internal;
import io.basketpricer.market.Correlation;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.pricing.core.Stencil;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * A market, cut down to the assets that a payoff names. The others would only add dimensions.
 *
 * @param assets the numbers of this market's assets in the whole one, in rising order
 */
@Internal
public record Underlyings(Market market, int[] assets, boolean isAll) {
    static Underlyings all(Market market) {
        return new Underlyings(market, Vectors.places(market.assets(), i -> true), true);
    }

    /** A payoff that names no asset keeps the first, since a market needs one. */
    public static Underlyings of(Market whole, int[] named) {
        int[] kept = named.length == 0 ? new int[] {0} : named;
        if (kept.length == whole.assets()) {
            return new Underlyings(whole, kept, true);
        }
        double[][] correlations = Vectors.rows(
                kept.length, i -> pick(kept, j -> whole.correlation().get(kept[i], j)));
        var market = new Market(
                pick(kept, whole::spot),
                pick(kept, whole::volatility),
                pick(kept, whole::dividendYield),
                whole.rate(),
                Correlation.of(correlations));
        return new Underlyings(market, kept, false);
    }

    /** The same stencil in this market's terms. Moving an asset that is left out changes nothing. */
    Stencil narrow(Stencil stencil) {
        return stencil.withMoves(move -> {
            int place = Arrays.binarySearch(assets, move.asset());
            return place < 0 ? Stream.empty() : Stream.of(new Stencil.Move(place, move.factor()));
        });
    }

    private static double[] pick(int[] assets, IntToDoubleFunction property) {
        return Vectors.of(assets.length, k -> property.applyAsDouble(assets[k]));
    }
}
