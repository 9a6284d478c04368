package io.basketpricer.pricing.digital;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Allowance;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.pricing.core.Race;
import io.basketpricer.pricing.core.SobolValuation;
import io.basketpricer.pricing.core.SpotDerivatives;
import io.basketpricer.pricing.core.Valuation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The ways to sample one digital basket. None is best throughout: the map where barriers are near, the line where they
 * are far or the assets move together, and the opposite option where that is the smaller.
 */
final class Samplers {
    /** Up to here parity's normal probabilities take a small part of the time. */
    private static final int PARITY_ASSETS = 7;

    /** About a second of those probabilities. */
    private static final long PARITY_EVALUATIONS = 15_000_000;

    /** The share of the tolerance that they may use. */
    private static final double PARITY_SHARE = 0.05;

    private final Market market;
    private final Triangle triangle;
    private final int order;
    private final long seed;

    /** What parity adds to each output of the opposite option, once it is asked for. */
    private @Nullable List<Estimate> linearPart;

    Samplers(Market market, Triangle triangle, int order, long seed) {
        this.market = market;
        this.triangle = triangle;
        this.order = order;
        this.seed = seed;
    }

    /** The likeliest winner comes first. Nothing is prepared for an entrant until it runs. */
    List<Race.Entrant> all() {
        Region region = triangle.region();
        var entrants = new ArrayList<Race.Entrant>();
        var nothing = Collections.nCopies(SpotDerivatives.count(region.assets(), order), new Estimate(0, 0));
        for (Supplier<Estimator> estimator : estimators(triangle)) {
            entrants.add(Race.Entrant.lazy(() -> sampling(estimator.get(), nothing, "")));
        }
        if (region.assets() <= PARITY_ASSETS) {
            for (Supplier<Estimator> estimator : estimators(new Triangle(region.opposite(), triangle.pivots()))) {
                entrants.add((points, budget) -> byParity(estimator.get(), points, budget));
            }
        }
        return entrants;
    }

    private static List<Supplier<Estimator>> estimators(Triangle side) {
        var estimators = new ArrayList<Supplier<Estimator>>();
        if (!Estimator.tooHeavyToMap(side.region())) {
            estimators.add(() -> Estimator.mapped(side));
        }
        estimators.add(() -> Estimator.acrossLine(Directions.alongBasket(side.region())));
        estimators.add(() -> Estimator.acrossLine(Directions.alongBarriers(side.region())));
        return estimators;
    }

    /** If the probabilities prove too slow, their errors are wide, and these entrants lose. */
    private Valuation byParity(Estimator opposite, long points, Budget budget) {
        var allowance = new Allowance(PARITY_EVALUATIONS, budget);
        if (linearPart == null) {
            linearPart = LinearPart.of(triangle.region(), order, PARITY_SHARE * budget.tolerance(), allowance);
        }
        return sampling(opposite, linearPart, ", and put-call parity")
                .run(points, budget)
                .plusEvaluations(allowance.used());
    }

    private Race.Entrant sampling(Estimator estimator, List<Estimate> known, String suffix) {
        return (points, budget) -> {
            Integral integral = estimator.integrate(order, known.get(0), seed, points, budget);
            List<Estimate> sampled = estimator.outputs(integral, order);
            List<Estimate> outputs = IntStream.range(0, sampled.size())
                    .mapToObj(k -> sampled.get(k).plus(known.get(k)))
                    .toList();
            return SobolValuation.of(outputs.get(0), estimator.algorithm() + suffix, integral)
                    .withSensitivities(SpotDerivatives.read(market, outputs));
        };
    }
}
