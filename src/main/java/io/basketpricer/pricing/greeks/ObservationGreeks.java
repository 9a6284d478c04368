package io.basketpricer.pricing.greeks;

import io.basketpricer.market.Law;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.pricing.core.Sensitivities;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@link ChainRule} on a price's derivatives by each observation's spot in {@link Law#asMarket}. It runs once on the
 * values, and once on their errors.
 *
 * @param market the law's, for the payment time
 */
record ObservationGreeks(ChainRule rule, Market market, double paymentTime, GatheredDerivatives derivatives) {
    /** The engine's own sums are taken where they give the smaller error. */
    List<Estimate> greeks(Estimate price, Sensitivities.@Nullable Sums own) {
        var errors = new ObservationGreeks(rule.forErrors(), market, paymentTime, derivatives);
        List<Estimate> greeks = estimates(byTerms(price), errors.byTerms(price));
        if (own != null && rule.law().dates() == 1) {
            List<Estimate> whole = estimates(byWholeSums(own), errors.byWholeSums(own));
            for (int s = 1; s < Math.min(whole.size(), rule.gamma(0, 0)); s++) {
                if (whole.get(s).finite()
                        && !(greeks.get(s).error() <= whole.get(s).error())) {
                    greeks.set(s, whole.get(s));
                }
            }
        }
        return greeks;
    }

    private static List<Estimate> estimates(double[] values, double[] errors) {
        var estimates = new Estimate[values.length];
        Arrays.setAll(estimates, s -> new Estimate(values[s], errors[s]));
        return Arrays.asList(estimates);
    }

    private double[] byTerms(Estimate price) {
        Law law = rule.law();
        double[] sums = new double[rule.sums()];
        rule.addPayment(paymentTime, part(price), sums);
        for (int a = 0; a < law.observations(); a++) {
            rule.addForward(a / law.assets(), a % law.assets(), part(derivatives.delta(a)) * market.spot(a), sums);
        }
        for (int i = 0; rule.order() > 1 && i < law.assets(); i++) {
            for (int j = 0; j <= i; j++) {
                // Going back, each date adds its row and its column of H to the sum over the later dates.
                double later = 0;
                for (int k = law.dates() - 1; k >= 0; k--) {
                    for (int l = k; l < law.dates(); l++) {
                        later += addEntry(k, i, l, j, sums) + (l > k ? addEntry(l, i, k, j, sums) : 0);
                    }
                    rule.addCovariance(k, i, j, later, sums);
                }
            }
            // On a kink, a volatility that rises from 0 adds value at once: 0 times Gamma is then not 0.
            int last = law.observations() - law.assets() + i;
            if (law.time(law.dates() - 1) > 0 && !derivatives.gamma(last, last).finite()) {
                sums[rule.vega(i)] = Double.NaN;
            }
        }
        return sums;
    }

    /** Adds the entry of asset i on date k and asset j on date l to Gamma, and returns it as an entry of H. */
    private double addEntry(int k, int i, int l, int j, double[] sums) {
        int a = k * rule.law().assets() + i;
        int b = l * rule.law().assets() + j;
        double second = part(derivatives.gamma(a, b));
        sums[rule.gamma(i, j)] += rule.law().logForwardBySpot(k, i) == 0 ? 0 : second;
        return second * market.spot(a) * market.spot(b);
    }

    /** The price as a portfolio, {@code V = Σ g - borrowed}, and H by its rows: the sums before Gamma's. */
    private double[] byWholeSums(Sensitivities.Sums own) {
        double[] sums = new double[rule.sums()];
        rule.addPayment(paymentTime, part(own.borrowed().times(-1)), sums);
        boolean byRows = rule.law().hasConstantVolatilities();
        for (int i = 0; i < market.assets(); i++) {
            rule.addHolding(0, i, paymentTime, part(derivatives.delta(i)) * market.spot(i), sums);
            if (rule.order() > 1) {
                rule.addConvexity(i, byRows ? part(own.convexity()[i]) : Double.NaN, sums);
            }
        }
        return sums;
    }

    /** What this run adds up. The terms may cancel, so each brings its own rounding. */
    private double part(Estimate term) {
        return rule.absolute() ? term.error() + 1e-15 * Math.abs(term.value()) : term.value();
    }
}
