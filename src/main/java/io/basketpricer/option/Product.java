package io.basketpricer.option;

import io.basketpricer.Internal;
import io.basketpricer.option.script.CompiledScript;

/** What a trade pays, and when it looks at the prices. Times are in years from today, and negative in the past. */
@Internal
public sealed interface Product {
    Observations observations();

    /** An option on the prices of one date, which stands in for the option's own maturity. */
    record European(Option option, Observations observations, double paymentTime) implements Product {
        public European {
            boolean sound = observations.times().length == 1 && paymentTime >= observations.last();
            Terms.require(sound, "A European option has one date, and is not paid before it");
        }
    }

    /** An option on {@code Σ_k weights_k·Σ_i w_i·S_i(t_k)}, with the basket's w, strike and right. */
    record Average(BasketOption basket, Observations observations, double[] weights, double paymentTime)
            implements Product {
        public Average {
            Terms.checkFinite("weights", weights);
            boolean sound = weights.length == observations.times().length && paymentTime >= observations.last();
            Terms.require(sound, "An average has a weight for each date, and is not paid before the last");
        }
    }

    /** A script, on its own dates. Those after a stop in the past may be left out. */
    record Script(CompiledScript script, Observations observations) implements Product {}
}
