package io.basketpricer.pricing.auto;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.sampling.RandomisedSobol;
import io.basketpricer.pricing.core.Details;
import io.basketpricer.pricing.core.Sensitivities;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Warning;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Values the terms of a price within one tolerance and one time limit, and adds up their values and derivatives. */
final class TermSum {
    /** Of the tolerance, for the quick terms when others are slow: a digit more costs them little. */
    private static final double QUICK_SHARE = 0.1;

    /** Slow terms are refined in passes, so that a time limit finds them all about as far on. Each aims this much finer. */
    private static final double PASS_RATIO = 16;

    private final Market market;
    private final List<Term> terms;
    private final int order;

    /** By term, the best so far. */
    private final @Nullable Valuation[] found;

    private long evaluations;

    TermSum(Market market, List<Term> terms, int order) {
        this.market = market;
        this.terms = terms;
        this.order = order;
        found = new Valuation[terms.size()];
    }

    /** How many terms are not quick. */
    int slow() {
        return chosen(false).length;
    }

    /** The quick terms, or the slow ones. */
    private int[] chosen(boolean quick) {
        return Vectors.places(found.length, t -> terms.get(t).quick() == quick);
    }

    /** The assets on which any term depends. */
    int[] assets() {
        return terms.stream()
                .flatMapToInt(term -> Arrays.stream(term.underlyings().assets()))
                .distinct()
                .sorted()
                .toArray();
    }

    /** Gives each slow term about so many evaluations, once, and returns the error of them all. */
    double trial(long most, Budget budget) {
        double share = (1 - QUICK_SHARE) * budget.tolerance() / slow();
        double error = 0;
        for (int t : chosen(false)) {
            if (found[t] == null) {
                refine(t, share, budget, most);
            }
            error += price(t).error();
        }
        return error;
    }

    Valuation value(Budget budget) {
        if (terms.size() == 1
                && found[0] == null
                && terms.get(0).amount() == 1
                && terms.get(0).underlyings().isAll()) {
            return terms.get(0).route().apply(budget);
        }
        double error = slow() > 1 ? trial(RandomisedSobol.FIRST_EVALUATIONS, budget) : Double.MAX_VALUE;
        double left = budget.tolerance() - pass(true, (slow() == 0 ? 1 : QUICK_SHARE) * budget.tolerance(), budget);
        double goal = Math.max(left, (1 - QUICK_SHARE) * budget.tolerance());
        double aim = Double.MAX_VALUE;
        do {
            aim = Math.min(aim, error) / PASS_RATIO;
            aim = slow() > 1 && aim > 2 * goal ? aim : goal;
            error = pass(false, aim, budget);
        } while (aim > goal && error > goal && !budget.expired());
        return total().withSensitivities(order == 0 ? null : sensitivities());
    }

    /** Values the quick terms, or the slow ones, and returns their error. Each hands on what it leaves of its share. */
    private double pass(boolean quick, double aim, Budget budget) {
        int[] chosen = chosen(quick);
        int[] bestFirst = Vectors.descending(
                Vectors.of(chosen.length, k -> -price(chosen[k]).error()));
        double error = 0;
        for (int k = 0; k < chosen.length; k++) {
            int t = chosen[bestFirst[k]];
            double share = Math.max(aim / chosen.length, (aim - error) / (chosen.length - k));
            if (found[t] == null || (price(t).error() > share && !budget.expired())) {
                refine(t, share, budget, Long.MAX_VALUE);
            }
            error += price(t).error();
        }
        return error;
    }

    private void refine(int t, double share, Budget budget, long most) {
        Term term = terms.get(t);
        Estimate others = IntStream.range(0, found.length)
                .mapToObj(other -> other == t ? Estimate.ZERO : price(other))
                .reduce(Estimate.ZERO, Estimate::plus);
        Budget own = budget.pursuing(Math.min(Double.MAX_VALUE, share / Math.abs(term.amount())))
                .reportingTo(progress -> {
                    Estimate soFar = others.plus(progress.estimate().times(term.amount()));
                    if (Double.isFinite(soFar.error())) {
                        double fraction = budget.tolerance() / Math.max(soFar.error(), Double.MIN_NORMAL);
                        budget.report(Math.min(1, fraction), evaluations + progress.evaluations(), soFar);
                    }
                });
        Valuation before = found[t];
        Valuation next = term.route().apply(most == Long.MAX_VALUE ? own : own.endingAfter(most));
        evaluations += next.evaluations();
        found[t] = before == null || next.price().error() < before.price().error() ? next : before;
    }

    private Estimate price(int t) {
        Valuation valuation = found[t];
        return valuation == null
                ? Estimate.ANY
                : valuation.price().times(terms.get(t).amount());
    }

    /** Errors add up, since the terms may be sampled on the same points. */
    private Valuation total() {
        Estimate price = Estimate.ZERO;
        var algorithms = new LinkedHashSet<String>();
        var warnings = new LinkedHashSet<Warning>();
        long samples = 0;
        double standardError = 0;
        double halfWidth = 0;
        for (int t = 0; t < found.length; t++) {
            Valuation valuation = Objects.requireNonNull(found[t]);
            price = price.plus(price(t));
            algorithms.add(valuation.algorithm());
            warnings.addAll(valuation.warnings());
            if (valuation.details() instanceof Details.Sampled sampled) {
                samples += sampled.samples();
                standardError += Math.abs(terms.get(t).amount()) * sampled.standardError();
                halfWidth += Math.abs(terms.get(t).amount()) * sampled.halfWidth95();
            } else {
                halfWidth += price(t).error();
            }
        }
        String algorithm = found.length == 0
                ? "closed form: nothing is ever paid"
                : (found.length == 1 ? "" : "term by term: ") + String.join("; ", algorithms);
        Details details =
                samples == 0 ? Details.NONE : new Details.Sampled(samples, standardError, halfWidth, null, null);
        return new Valuation(price, algorithm, evaluations, null, List.of(), List.copyOf(warnings), details);
    }

    /** As much as every term has: the caller takes what is missing from differences of prices. */
    private @Nullable Sensitivities sensitivities() {
        int assets = market.assets();
        Estimate[] delta = zeros(assets);
        Estimate[][] gamma =
                order > 1 ? Stream.generate(() -> zeros(assets)).limit(assets).toArray(Estimate[][]::new) : null;
        Estimate[] convexity = zeros(assets);
        Estimate borrowed = Estimate.ZERO;
        for (int t = 0; t < terms.size(); t++) {
            Sensitivities own = Objects.requireNonNull(found[t]).sensitivities();
            if (own == null) {
                return null;
            }
            int[] places = terms.get(t).underlyings().assets();
            double amount = terms.get(t).amount();
            add(delta, places, amount, own.delta());
            Estimate[][] ownGamma = own.gamma();
            gamma = ownGamma == null ? null : gamma;
            for (int i = 0; gamma != null && ownGamma != null && i < places.length; i++) {
                add(gamma[places[i]], places, amount, ownGamma[i]);
            }
            // Where a term has no sums of its own they are unknown, and the caller makes them of Delta and Gamma.
            Sensitivities.Sums sums = own.sums();
            borrowed = borrowed.plus(
                    sums == null ? Sensitivities.UNKNOWN : sums.borrowed().times(amount));
            add(convexity, places, sums == null ? Double.NaN : amount, sums == null ? own.delta() : sums.convexity());
        }
        return new Sensitivities(delta, gamma, new Sensitivities.Sums(borrowed, convexity));
    }

    private static void add(Estimate[] sums, int[] places, double amount, Estimate[] terms) {
        for (int i = 0; i < places.length; i++) {
            sums[places[i]] = sums[places[i]].plus(terms[i].times(amount));
        }
    }

    private static Estimate[] zeros(int count) {
        return Collections.nCopies(count, Estimate.ZERO).toArray(Estimate[]::new);
    }
}
