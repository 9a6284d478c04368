package io.basketpricer.pricing.core;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The order of an integral's outputs when it gives Delta and Gamma with the price: the price, then each
 * {@code S_i·delta_i}, then {@code S_i·S_j·gamma_ij} for j ≤ i, row by row, and perhaps each {@code σ_i·vega_i}.
 * All are in the price's units.
 */
public final class SpotDerivatives {
    private SpotDerivatives() {}

    /** How many outputs there are, with derivatives up to this order. */
    public static int count(int assets, int order) {
        return 1 + (order > 0 ? assets : 0) + (order > 1 ? assets * (assets + 1) / 2 : 0);
    }

    /** The place of a second derivative. */
    public static int second(int assets, int i, int j) {
        return i < j ? second(assets, j, i) : 1 + assets + i * (i + 1) / 2 + j;
    }

    /** Delta and Gamma from the outputs, or null when those hold the price alone. */
    public static @Nullable Sensitivities read(Market market, List<Estimate> outputs) {
        return read(market.assets(), market::spot, outputs);
    }

    /** The same, for any source of the spots. */
    public static @Nullable Sensitivities read(int assets, IntToDoubleFunction spot, List<Estimate> outputs) {
        if (outputs.size() == 1) {
            return null;
        }
        var delta = new Estimate[assets];
        Arrays.setAll(delta, i -> outputs.get(1 + i).times(1 / spot.applyAsDouble(i)));
        if (outputs.size() == count(assets, 1)) {
            return new Sensitivities(delta, null);
        }
        Estimate[][] gamma = Vectors.symmetric(
                assets,
                (i, j) -> outputs.get(second(assets, i, j)).times(1 / spot.applyAsDouble(i) / spot.applyAsDouble(j)));
        Estimate[] convexity = outputs.subList(count(assets, 2), outputs.size()).toArray(new Estimate[0]);
        if (convexity.length == 0) {
            return new Sensitivities(delta, gamma);
        }
        Estimate borrowed =
                outputs.subList(1, 1 + assets).stream().reduce(outputs.get(0).times(-1), Estimate::plus);
        return new Sensitivities(delta, gamma, new Sensitivities.Sums(borrowed, convexity));
    }
}
