package io.basketpricer.pricing.average;

import io.basketpricer.market.Law;
import io.basketpricer.numerics.Allowance;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.greeks.ChainRule;
import io.basketpricer.pricing.greeks.TradeEngine;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An average of one asset with weights of one sign, which is a problem in one dimension (Carverhill and Clewlow 1990).
 * Going back from the last date, the sum is {@code U ← (a_k + U)·exp(R_k)}, with a_k a date's amount and R_k its step's
 * normal return. The law of ln U is carried on an even grid, and the first step is Black's formula.
 *
 * <p>On a grid of spacing h the trapezoid rule errs by at most {@code 2·exp(-2π²s²/h²)} of the gross amount. Here
 * {@code 1/s²} is the sum of 1 over the step's variance, 1 over the variance of the earlier steps, which smooth the
 * payoff, and a term for the logarithm's singularity. So the spacing can be set for an error below rounding.
 */
final class DensityRecursion {
    /** h/s. The bound is then 1e-15 a step. */
    private static final double FINE = 0.75;

    /** The Greeks have no such bound, and are compared with those at this spacing, whose error is 10⁴ times as large. */
    private static final double COARSE = 0.88;

    /** ln(a + e^z) is singular at a distance of π from the real axis. The bound holds while s is below FINE/2. */
    private static final double MOST_SMOOTHING = 0.37;

    /** Of the gross amount, a step: the bound above, the tails that are cut off, and rounding. */
    private static final double STEP_ERROR = 4e-15;

    /** Several seconds. Only steps of very unlike lengths come near it. */
    private static final long MOST_EVALUATIONS = 1L << 30;

    private final AverageTerms terms;
    private final Law law;
    private final double gross;
    /** +1 if the option gains as the asset rises, else -1. */
    private final double sign;
    /** The first step with any variance. */
    private final int first;

    private final Allowance allowance;

    private DensityRecursion(AverageTerms terms, double sign, int first, Budget budget) {
        this.terms = terms;
        this.sign = sign;
        this.first = first;
        law = terms.law();
        gross = terms.gross();
        allowance = new Allowance(MOST_EVALUATIONS, budget);
    }

    /** Null if the average is not of this kind, exercise is certain either way, or the work or the time ran out. */
    static TradeEngine.@Nullable Result value(AverageTerms terms, int order, Budget budget) {
        Law law = terms.law();
        if (law.assets() > 1) {
            return null;
        }
        int first = 0;
        double known = terms.amounts()[law.dates()];
        for (; first < law.dates() && law.deviation(first, 0) == 0; first++) {
            known += terms.amounts()[first];
        }
        double sign = -Math.signum(known);
        boolean random = false;
        for (int k = first; k < law.dates(); k++) {
            if (sign * terms.amounts()[k] < 0) {
                return null;
            }
            random |= sign * terms.amounts()[k] > 0;
        }
        return random ? new DensityRecursion(terms, sign, first, budget).value(order) : null;
    }

    private TradeEngine.@Nullable Result value(int order) {
        double[] price = sums(0, FINE);
        if (price == null) {
            return null;
        }
        double rounding = STEP_ERROR * (law.dates() + 4) * gross;
        double[] fine = order == 0 ? null : sums(order, FINE);
        double[] coarse = fine == null ? null : sums(order, COARSE);
        List<Estimate> greeks = new ArrayList<>();
        var rule = new ChainRule(law, order);
        for (int s = 0; fine != null && coarse != null && s < fine.length; s++) {
            // A derivative magnifies the price's rounding by about 1 over the scale on which the price bends.
            double perSpot = law.logForwardBySpot(law.dates() - 1, 0) / Math.min(1, law.deviation(law.dates() - 1, 0));
            double scale = s == rule.delta(0) ? perSpot : s == rule.gamma(0, 0) ? perSpot * perSpot : 100;
            greeks.add(new Estimate(fine[s], Math.abs(fine[s] - coarse[s]) + 10 * scale * rounding));
        }
        var valuation = new Valuation(
                new Estimate(price[0], rounding), "recursion on the density of the average", allowance.used());
        return new TradeEngine.Result(valuation, greeks);
    }

    /** The price and the Greeks, laid out as the chain rule's sums. */
    private double @Nullable [] sums(int order, double spacing) {
        var rule = new ChainRule(law, order);
        var density = new SumDensity(rule);
        for (int k = law.dates() - 1; k >= first; k--) {
            density.add(amount(k, rule));
            double[] halfVariance = new double[rule.sums()];
            if (order > 1) {
                rule.addCovariance(k, 0, 0, 1, halfVariance);
            }
            density.moveVariance(halfVariance);
            double variance = law.covariance(k, 0, 0);
            if (k > first && variance > 0) {
                double earlier = law.deviation(k - 1, 0);
                double precision = 1 / variance + 1 / (earlier * earlier) + 1 / (MOST_SMOOTHING * MOST_SMOOTHING);
                if (!density.diffuse(variance, spacing / Math.sqrt(precision), allowance)) {
                    return null;
                }
            }
        }
        double[] strike = new double[rule.sums()];
        strike[0] = -sign * terms.amounts()[law.dates()] / gross;
        for (int k = 0; k < first; k++) {
            Vectors.addTo(strike, -1, amount(k, rule), strike.length);
        }
        double[] sums = Vectors.times(gross, density.black(sign, strike, law.deviation(first, 0)));
        if (order > 0) {
            rule.addPayment(terms.paymentTime(), sums[0], sums);
        }
        return sums;
    }

    /** A date's amount, and how each Greek's move changes it. */
    private double[] amount(int date, ChainRule rule) {
        double[] amount = new double[rule.sums()];
        amount[0] = sign * terms.amounts()[date] / gross;
        if (rule.order() > 0) {
            rule.addForward(date, 0, amount[0], amount);
        }
        return amount;
    }
}
