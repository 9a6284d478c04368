package io.basketpricer.pricing.digital;

import io.basketpricer.numerics.Allowance;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.normal.Polyhedron;
import io.basketpricer.pricing.core.SpotDerivatives;
import java.util.Arrays;
import java.util.List;

/**
 * The value of {@code Σ amounts_i·exp(y_i) - strike} below the barriers, of either sign: a sum of normal probabilities.
 * By put-call parity it is a region's price less its opposite's.
 */
final class LinearPart {
    private LinearPart() {}

    /** The value and its derivatives up to the order, laid out as {@link SpotDerivatives} says. */
    static List<Estimate> of(Region region, int order, double tolerance, Allowance allowance) {
        int assets = region.assets();
        var sums = new Estimate[SpotDerivatives.count(assets, order)];
        Arrays.fill(sums, new Estimate(0, 0));
        var alive = new Polyhedron(region.loadings(), region.barriers());
        double share = tolerance / region.scale();
        // Term -1 is the strike's; each other one has its asset as numeraire, and grows with that asset's spot.
        for (int term = -1; term < assets; term++) {
            double amount = term < 0 ? -region.strike() : region.forward(term);
            Polyhedron event = term < 0 ? alive : alive.withMean(region.loadings()[term]);
            Estimate value = event.probability(share, allowance).times(amount);
            add(sums, 0, value);
            if (order > 0 && term >= 0) {
                add(sums, 1 + term, value);
            }
            for (int i = 0; order > 0 && i < assets; i++) {
                Estimate loss = event.slope(i, share, allowance).times(-amount);
                add(sums, 1 + i, loss);
                if (order > 1) {
                    add(sums, SpotDerivatives.second(assets, i, i), loss.times(-1));
                }
                if (order > 1 && term >= 0) {
                    add(sums, SpotDerivatives.second(assets, i, term), loss.times(i == term ? 2 : 1));
                }
            }
            Estimate[][] curvatures = order > 1 ? event.curvatures(share, allowance) : new Estimate[0][];
            for (int i = 0; i < curvatures.length; i++) {
                for (int j = 0; j <= i; j++) {
                    add(sums, SpotDerivatives.second(assets, i, j), curvatures[i][j].times(amount));
                }
            }
        }
        return List.of(sums);
    }

    private static void add(Estimate[] sums, int place, Estimate more) {
        sums[place] = sums[place].plus(more);
    }
}
