package io.basketpricer.pricing.digital;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Allowance;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.pricing.core.SobolValuation;
import io.basketpricer.pricing.core.SpotDerivatives;
import io.basketpricer.pricing.core.Valuation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Sampling by whichever {@link Estimator} does best in a short trial. None is best throughout: the map where barriers
 * are near, the line where they are far or the assets move together, and the opposite option where that is the smaller.
 */
final class Race {
    /** Two rounds of Sobol points: the errors are then known to about a fifth. */
    private static final long TRIAL_POINTS = 8192;

    /** Up to here parity's normal probabilities take a small part of the time. */
    private static final int PARITY_ASSETS = 7;

    /** About a second of those probabilities. */
    private static final long PARITY_EVALUATIONS = 15_000_000;

    /** The share of the tolerance that they may use. */
    private static final double PARITY_SHARE = 0.1;

    private static final Estimate NOTHING = new Estimate(0, 0);

    private final Market market;
    private final int order;
    private final long seed;
    private final Estimator winner;

    /** What parity adds to each output; empty when the option is sampled itself. */
    private final List<Estimate> parity;

    private long unreported;

    private record Trial(Estimator estimator, double error, long evaluations) {}

    /** Runs the trials, on other points than the winner will use. */
    Race(Market market, Triangle triangle, int order, long seed, Budget budget) {
        this.market = market;
        this.order = order;
        this.seed = seed;
        Region region = triangle.region();
        Trial best = bestTrial(triangle, ~seed, budget);
        unreported = best.evaluations();
        List<Estimate> linear = List.of();
        if (region.assets() <= PARITY_ASSETS && !budget.satisfiedBy(best.error() / 2)) {
            Trial opposite = bestTrial(new Triangle(region.opposite(), triangle.pivots()), ~seed, budget);
            var allowance = new Allowance(PARITY_EVALUATIONS, budget);
            if (opposite.error() < 0.7 * best.error()) {
                linear = LinearPart.of(region, order, PARITY_SHARE * budget.tolerance(), allowance);
                linear = allowance.spent() ? List.of() : linear;
            }
            best = linear.isEmpty() ? best : opposite;
            unreported += opposite.evaluations() + allowance.used();
        }
        winner = best.estimator();
        parity = linear;
    }

    /** Samples with the winner, on up to this many points. */
    Valuation value(long points, Budget budget) {
        Estimate known = parity.isEmpty() ? NOTHING : parity.get(0);
        Integral integral = winner.integrate(order, known, seed, points, budget);
        List<Estimate> sampled = winner.outputs(integral, order);
        List<Estimate> outputs = IntStream.range(0, sampled.size())
                .mapToObj(k -> sampled.get(k).plus(parity.isEmpty() ? NOTHING : parity.get(k)))
                .toList();
        String algorithm = winner.algorithm() + (parity.isEmpty() ? "" : ", and put-call parity");
        long trials = unreported;
        unreported = 0;
        return SobolValuation.of(outputs.get(0), algorithm, integral)
                .withSensitivities(SpotDerivatives.read(market, outputs))
                .plusEvaluations(trials);
    }

    private static Trial bestTrial(Triangle triangle, long seed, Budget budget) {
        Region region = triangle.region();
        List<Supplier<Estimator>> entrants = new ArrayList<>();
        if (!Estimator.tooHeavyToMap(region)) {
            entrants.add(() -> Estimator.mapped(triangle));
        }
        entrants.add(() -> Estimator.acrossLine(Directions.alongBasket(region)));
        entrants.add(() -> Estimator.acrossLine(Directions.alongBarriers(region)));
        Trial best = trial(entrants.get(0).get(), seed, budget);
        long evaluations = best.evaluations();
        // Once a few doublings would do, a better entrant could not win back the cost of its trial.
        for (int k = 1; k < entrants.size() && !budget.satisfiedBy(best.error() / 2) && !budget.expired(); k++) {
            Trial next = trial(entrants.get(k).get(), seed, budget);
            evaluations += next.evaluations();
            best = next.error() < best.error() ? next : best;
        }
        return new Trial(best.estimator(), best.error(), evaluations);
    }

    private static Trial trial(Estimator estimator, long seed, Budget budget) {
        Integral integral = estimator.integrate(0, NOTHING, seed, TRIAL_POINTS, budget.silent());
        return new Trial(estimator, estimator.price(integral).error(), integral.evaluations());
    }
}
