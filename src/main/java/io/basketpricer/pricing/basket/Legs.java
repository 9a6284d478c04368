package io.basketpricer.pricing.basket;

import io.basketpricer.market.Market;
import io.basketpricer.option.BasketOption;
import java.util.Arrays;

/**
 * A basket option as {@code E[(Σ amount_i·M_i)⁺]}, where each M_i is lognormal with mean 1. There is a leg for each
 * asset with a weight, and after them one for the strike unless it is 0. Amounts are discounted.
 *
 * @param assets the asset of each leg but the strike's
 * @param amounts signed so that the option pays their sum when that is positive
 * @param covariance of the logarithms of the assets' legs
 */
record Legs(int[] assets, double[] amounts, double[][] covariance) {
    static Legs of(Market market, BasketOption option) {
        double[] weights = option.weights();
        double maturity = option.maturity();
        int sign = option.right().sign();
        int[] assets = new int[weights.length];
        double[] amounts = new double[weights.length + 1];
        int count = 0;
        for (int i = 0; i < weights.length; i++) {
            amounts[count] = sign * weights[i] * market.spot(i) * Math.exp(-market.dividendYield(i) * maturity);
            if (amounts[count] != 0) {
                assets[count++] = i;
            }
        }
        amounts[count] = -sign * option.strike() * market.discount(maturity);
        double[][] covariance = new double[count][];
        for (int i = 0; i < count; i++) {
            covariance[i] = new double[count];
            for (int j = 0; j < count; j++) {
                covariance[i][j] = maturity
                        * (market.volatility(assets[i]) * market.volatility(assets[j]))
                        * market.correlation().get(assets[i], assets[j]);
            }
        }
        return new Legs(
                Arrays.copyOf(assets, count),
                Arrays.copyOf(amounts, amounts[count] == 0 ? count : count + 1),
                covariance);
    }

    /** The put for a call, and the call for a put. */
    Legs opposite() {
        double[] negated = new double[amounts.length];
        Arrays.setAll(negated, i -> -amounts[i]);
        return new Legs(assets, negated, covariance);
    }

    /** The value of the forward contract: this option's price minus its opposite's. */
    double forward() {
        double sum = 0;
        for (double amount : amounts) {
            sum += amount;
        }
        return sum;
    }

    /** The sum of the amounts' sizes. */
    double gross() {
        double sum = 0;
        for (double amount : amounts) {
            sum += Math.abs(amount);
        }
        return sum;
    }

    /** The sum of the positive amounts: the option is worth no more. */
    double received() {
        double sum = 0;
        for (double amount : amounts) {
            sum += Math.max(amount, 0);
        }
        return sum;
    }

    boolean canPay() {
        return received() > 0;
    }

    /** The largest σ·√T among the legs received: the payoff's upper tail is no heavier than that lognormal's. */
    double tailDeviation() {
        double variance = 0;
        for (int i = 0; i < assets.length; i++) {
            variance = Math.max(variance, amounts[i] > 0 ? covariance[i][i] : 0);
        }
        return Math.sqrt(variance);
    }
}
