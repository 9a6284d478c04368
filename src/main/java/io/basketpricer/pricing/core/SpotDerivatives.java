package io.basketpricer.pricing.core;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Vectors;
import java.util.List;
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
        int assets = market.assets();
        if (outputs.size() == 1) {
            return null;
        }
        var delta = new Estimate[assets];
        var gamma = outputs.size() > count(assets, 1) ? Vectors.estimates(assets) : null;
        for (int i = 0; i < assets; i++) {
            delta[i] = outputs.get(1 + i).times(1 / market.spot(i));
            for (int j = 0; gamma != null && j <= i; j++) {
                gamma[i][j] = outputs.get(second(assets, i, j)).times(1 / market.spot(i) / market.spot(j));
                gamma[j][i] = gamma[i][j];
            }
        }
        int end = count(assets, 2);
        if (outputs.size() <= end) {
            return new Sensitivities(delta, gamma);
        }
        Estimate borrowed = outputs.get(0).times(-1);
        for (int i = 0; i < assets; i++) {
            borrowed = borrowed.plus(outputs.get(1 + i));
        }
        var convexity = outputs.subList(end, outputs.size()).toArray(new Estimate[0]);
        return new Sensitivities(delta, gamma, new Sensitivities.Sums(borrowed, convexity));
    }
}
