package io.basketpricer.contract.translation;

import io.basketpricer.contract.Limits;
import io.basketpricer.contract.reading.Faults;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** Checks the lists that hold one number per asset. */
final class PerAsset {
    private final int assets;
    private final Faults faults;

    /** @param assets 0 when the spots did not tell, and no length can be judged */
    PerAsset(int assets, Faults faults) {
        this.assets = assets;
        this.faults = faults;
    }

    /** Notes a wrong length, and each entry that breaks the rule. An unreadable entry has its fault already. */
    void check(double @Nullable [] values, String pointer, DoublePredicate valid, String rule) {
        if (values == null) {
            return;
        }
        if (assets > 0 && values.length != assets) {
            faults.add(
                    "wrong-length",
                    pointer,
                    "Got a list of " + values.length + ". Give one number per asset: spots has " + assets + ".");
        }
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i]) && !valid.test(values[i])) {
                faults.outOfRange(pointer + "/" + i, values[i], rule);
            }
        }
    }

    /** Whether a positive number is neither so large nor so small that the arithmetic on it could leave the doubles. */
    static boolean isModerate(double value) {
        return value >= Limits.SMALLEST && value <= Limits.LARGEST;
    }
}
