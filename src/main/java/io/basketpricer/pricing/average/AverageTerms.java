package io.basketpricer.pricing.average;

import io.basketpricer.market.Law;
import io.basketpricer.market.Paths;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.lognormal.LognormalSum;
import io.basketpricer.option.BasketOption;

/**
 * An option on an average as {@code E[(Σ amount_a·M_a)⁺]}, where each M_a is lognormal with mean 1.
 *
 * @param amounts discounted, and signed so that the option pays their sum: one per observation, and then the strike's
 */
record AverageTerms(Law law, double paymentTime, double[] amounts) {
    static AverageTerms of(Law law, BasketOption basket, double paymentTime) {
        double[] weights = basket.weights();
        double scale = basket.right().sign() * law.discount(paymentTime);
        double[] amounts = new double[weights.length + 1];
        for (int a = 0; a < weights.length; a++) {
            amounts[a] = scale * weights[a] * law.forward(a / law.assets(), a % law.assets());
        }
        amounts[weights.length] = -scale * basket.strike();
        return new AverageTerms(law, paymentTime, amounts);
    }

    double gross() {
        return Math.max(Double.MIN_NORMAL, Vectors.sumOfSizes(amounts));
    }

    LognormalSum on(Paths paths) {
        double[] variances =
                Vectors.of(amounts.length, a -> a < law.observations() ? Math.pow(paths.deviation(a), 2) : 0);
        return new LognormalSum(amounts, variances, paths::covarianceTimes);
    }
}
