package io.basketpricer.pricing.auto;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Allowance;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.sampling.RandomisedSobol;
import io.basketpricer.pricing.core.Details;
import io.basketpricer.pricing.core.Race;
import io.basketpricer.pricing.core.SpotDerivatives;
import io.basketpricer.pricing.core.Valuation;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The order in which integrators get their turn at one term. A deterministic rule that takes milliseconds goes first.
 * Otherwise the samplers have a short trial, and the leader goes on. If a slower rule is within reach, it takes over once
 * the leader has had about as long as the rule will need.
 */
final class Ladder {
    /** A few seconds, and ten times what an ordinary trade needs of a rule that is tried first. */
    private static final long RULE_EVALUATIONS = 30_000_000;

    /** The share of the amounts that sampling reaches in seconds, at best. Below it, a rule may take all the time. */
    private static final double SAMPLED_SHARE = 1e-7;

    /** The share of the amounts below which a rule's error is lost in rounding. */
    private static final double FINEST_SHARE = 4e-15;

    /** A rule that missed its aim is run again, aiming this much finer. */
    private static final double REFINEMENT = 8;

    /** Points times assets for each sampler's trial: the errors are then known to about a fifth. */
    private static final long TRIAL_WORK = 1 << 17;

    private static final long LONGEST_TRIAL = 1 << 14;

    /** Points that take as long as a rule that is tried first may. Each step of difficulty takes four times as long. */
    private static final long QUICK_POINTS = 1 << 15;

    /** The least number of points times assets from which Delta and Gamma are sampled. */
    private static final long GREEK_WORK = 1 << 22;

    /** A deterministic integrator. */
    interface Rule {
        String algorithm();

        /** 0 if it takes milliseconds, up to 3 for many seconds. */
        int difficulty();

        /** Laid out as {@link SpotDerivatives} says. They mean nothing if the allowance is spent afterwards. */
        List<Estimate> outputs(double aim, Allowance allowance);
    }

    private final Market market;
    private final int order;
    private final double gross;

    /** The winner of a whole trial, which a later climb to a finer tolerance need not repeat. */
    private Race.@Nullable Entrant winner;

    /**
     * For one term.
     *
     * @param market of the term's own assets
     * @param gross the sum of the term's amounts, by which tolerances are judged
     */
    Ladder(Market market, int order, double gross) {
        this.market = market;
        this.order = order;
        this.gross = gross;
    }

    /** Whether sampling has no hope of the tolerance. */
    boolean isTight(Budget budget) {
        return budget.tolerance() < SAMPLED_SHARE * gross;
    }

    /**
     * Climbs until the budget is satisfied.
     *
     * @param samplers the likeliest winner first; asked for only if they are needed
     * @param forDerivatives from the leader, the sampler that gives the derivatives; null if none does
     */
    Valuation climb(
            @Nullable Rule rule,
            Supplier<List<Race.Entrant>> samplers,
            Function<Race.Entrant, Race.@Nullable Entrant> forDerivatives,
            Budget budget) {
        var first = new Allowance(RULE_EVALUATIONS, budget);
        if (rule != null && rule.difficulty() == 0) {
            Valuation exact = refine(rule, first, budget);
            // With allowance left, what is missing is rounding, and no other method would do better.
            if (!first.spent()) {
                return exact;
            }
        }
        var race = new Race(budget);
        Race.Entrant leader = winner != null ? winner : trial(race, samplers.get(), budget);
        // A rule that has just run out gets a second turn only where sampling has no hope.
        boolean finished = rule != null && (isTight(budget) || !first.spent()) && handOver(race, leader, rule, budget);
        if (!finished) {
            race.then(rest -> leader.run(Long.MAX_VALUE, rest));
        }
        Race.Entrant derivatives = order > 0 ? forDerivatives.apply(leader) : null;
        if (derivatives != null && race.result().details() instanceof Details.Sampled sampled) {
            long points = Math.max(GREEK_WORK / market.assets(), sampled.samples());
            if (!derivatives.equals(leader) || sampled.samples() <= points / 2) {
                return race.resultWithDerivatives(rest -> derivatives.run(points, rest))
                        .plusEvaluations(first.used());
            }
        }
        return race.result().plusEvaluations(first.used());
    }

    /** Sampling first either suffices, or leaves an answer in case the rule is cut off. False if it is cut off. */
    private boolean handOver(Race race, Race.Entrant leader, Rule rule, Budget budget) {
        var allowance = new Allowance(isTight(budget) ? Long.MAX_VALUE : RULE_EVALUATIONS, budget);
        race.then(rest -> leader.run(QUICK_POINTS << (2 * rule.difficulty()), rest))
                .then(rest -> refine(rule, allowance, rest));
        return !allowance.spent();
    }

    private Race.Entrant trial(Race race, List<Race.Entrant> samplers, Budget budget) {
        long points = Math.min(LONGEST_TRIAL, TRIAL_WORK / market.assets());
        Race.Entrant leader = race.pick(samplers, Math.max(RandomisedSobol.FIRST_EVALUATIONS, points));
        boolean cutShort = budget.satisfiedBy(race.result().price().error() / Race.NEARLY_THERE) || budget.expired();
        winner = cutShort ? null : leader;
        return leader;
    }

    /** If the allowance runs out first, the price could be anything. */
    private Valuation refine(Rule rule, Allowance allowance, Budget budget) {
        double finest = FINEST_SHARE * gross;
        List<Estimate> best = List.of(Estimate.ANY);
        for (double aim = Math.max(finest, Math.min(gross, budget.tolerance())); ; aim /= REFINEMENT) {
            List<Estimate> next = rule.outputs(aim, allowance);
            if (allowance.spent()) {
                break;
            }
            // An error that stays above the aim however that falls is rounding.
            boolean stuck = next.get(0).error()
                    > Math.max(REFINEMENT * REFINEMENT * aim, best.get(0).error() / 2);
            best = next;
            budget.report(1, allowance.used(), best.get(0));
            if (stuck || !(best.get(0).error() > budget.tolerance() && aim > finest)) {
                break;
            }
        }
        return new Valuation(best.get(0), rule.algorithm(), allowance.used())
                .withSensitivities(SpotDerivatives.read(market, best));
    }
}
