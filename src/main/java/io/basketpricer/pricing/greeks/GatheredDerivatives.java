package io.basketpricer.pricing.greeks;

import io.basketpricer.numerics.Estimate;
import io.basketpricer.pricing.core.Sensitivities;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/**
 * Delta and Gamma from several sources. Each entry is that of the first source that knows it, unless it is by a kinked spot.
 *
 * @param sources to which more may be added
 */
record GatheredDerivatives(int assets, BitSet kinked, List<Sensitivities> sources) {
    Estimate delta(int a) {
        return kinked.get(a) ? Sensitivities.UNKNOWN : firstKnown(source -> source.delta()[a]);
    }

    Estimate gamma(int a, int b) {
        return kinked.get(a) || kinked.get(b)
                ? Sensitivities.UNKNOWN
                : firstKnown(source -> source.gamma() == null ? Sensitivities.UNKNOWN : source.gamma()[a][b]);
    }

    /** The highest order, up to the wanted one, at which a derivative that exists is still missing; or 0. */
    int missingOrder(int wanted) {
        int missing = 0;
        for (int a = kinked.nextClearBit(0); wanted > 0 && a < assets; a = kinked.nextClearBit(a + 1)) {
            missing = delta(a).finite() ? missing : 1;
            for (int b = 0; wanted > 1 && b <= a; b++) {
                if (!kinked.get(b) && !gamma(a, b).finite()) {
                    return 2;
                }
            }
        }
        return missing;
    }

    private Estimate firstKnown(Function<Sensitivities, Estimate> entry) {
        for (Sensitivities source : sources) {
            if (entry.apply(source).finite()) {
                return entry.apply(source);
            }
        }
        return Sensitivities.UNKNOWN;
    }
}
