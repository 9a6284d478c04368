package io.basketpricer.pricing.adaptive;

import io.basketpricer.market.FactorModel;
import io.basketpricer.numerics.adaptive.RulePair;
import io.basketpricer.numerics.adaptive.Splitter;
import io.basketpricer.option.Option;
import io.basketpricer.pricing.core.Method;
import java.util.Objects;
import java.util.SplittableRandom;

/**
 * What every integral of one request shares.
 *
 * @param settings with their defaults filled in
 */
record Problem(FactorModel model, Option option, RulePair rules, Method.Adaptive settings) {
    /** The half-width A of the cube that is integrated. */
    double truncation() {
        return Objects.requireNonNull(settings.truncation());
    }

    int splits() {
        return Objects.requireNonNull(settings.splits());
    }

    /** GRS, as against FAS. */
    boolean geometric() {
        return settings.splitting() == Method.Splitting.GRS;
    }

    /** Each mesh has a random stream of its own. */
    Splitter splitter(int stream) {
        return geometric()
                ? Splitter.geometric(new SplittableRandom(new SplittableRandom(settings.seed()).nextLong() + stream))
                : Splitter.byTrial(rules);
    }
}
