package io.basketpricer.pricing.greeks;

import io.basketpricer.numerics.Estimate;
import io.basketpricer.pricing.core.Sensitivities;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Delta and Gamma while they are gathered: each entry is unknown until some source gives it, and a kinked one stays so. */
final class GatheredDerivatives {
    private final BitSet kinked;
    private final Estimate[] delta;

    /** Without rows below order 2. */
    private final Estimate[][] gamma;

    GatheredDerivatives(int assets, int order, BitSet kinked) {
        this.kinked = kinked;
        delta = new Estimate[assets];
        Arrays.fill(delta, Sensitivities.UNKNOWN);
        gamma = new Estimate[order > 1 ? assets : 0][];
        Arrays.setAll(gamma, i -> delta.clone());
    }

    static boolean known(Estimate estimate) {
        return Double.isFinite(estimate.value()) && Double.isFinite(estimate.error());
    }

    Estimate[] delta() {
        return delta;
    }

    Estimate[][] gamma() {
        return gamma;
    }

    /** Takes the entries that are still missing. */
    void fillFrom(@Nullable Sensitivities found) {
        if (found == null) {
            return;
        }
        fill(delta, found.delta());
        Estimate[][] second = found.gamma();
        for (int i = 0; second != null && i < gamma.length; i++) {
            if (!kinked.get(i)) {
                fill(gamma[i], second[i]);
            }
        }
    }

    /** For a price that is linear between its kinks. */
    void fillGammaWithZeros() {
        Estimate[] zeros = new Estimate[delta.length];
        Arrays.fill(zeros, new Estimate(0, 0));
        Estimate[][] rows = new Estimate[delta.length][];
        Arrays.fill(rows, zeros);
        fillFrom(new Sensitivities(delta, rows));
    }

    /** The highest order at which a derivative that exists is still missing, or 0. */
    int missingOrder() {
        for (int i = 0; i < gamma.length; i++) {
            if (!kinked.get(i) && incomplete(gamma[i])) {
                return 2;
            }
        }
        return incomplete(delta) ? 1 : 0;
    }

    private boolean incomplete(Estimate[] row) {
        for (int j = 0; j < row.length; j++) {
            if (!kinked.get(j) && !known(row[j])) {
                return true;
            }
        }
        return false;
    }

    private void fill(Estimate[] row, Estimate[] source) {
        for (int j = 0; j < row.length; j++) {
            if (!kinked.get(j) && !known(row[j]) && known(source[j])) {
                row[j] = source[j];
            }
        }
    }
}
