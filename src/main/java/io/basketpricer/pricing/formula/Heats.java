package io.basketpricer.pricing.formula;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.pricing.core.Race;
import io.basketpricer.pricing.core.Valuation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A {@link Race} of two short heats, after which the leader runs on alone and without a cap. Routes that stay level would
 * otherwise share the time to the end, and start afresh at every round.
 */
final class Heats {
    /** What a route that did not run brings to the race; it is dropped for it. */
    static final Valuation NO_ANSWER = new Valuation(new Estimate(0, Double.MAX_VALUE), "none", 0);

    /** The effort of the last run: more than any route can use, and small enough to be multiplied. */
    private static final long UNCAPPED = 1L << 40;

    private static final int HEATS = 2;

    /** A favourite whose first error is within this many tolerances finishes sooner than a rival could be judged. */
    private static final double NEARLY_THERE = 8;

    private final List<Race.Entrant> routes;
    private final double[] errors;
    private final int[] heatsRun;
    private boolean over;

    private Heats(List<Race.Entrant> routes) {
        this.routes = routes;
        errors = new double[routes.size()];
        heatsRun = new int[routes.size()];
    }

    /** The favourite comes first. */
    static Valuation run(List<Race.Entrant> routes, Budget budget) {
        var heats = new Heats(routes);
        return Race.run(
                IntStream.range(0, routes.size())
                        .<Race.Entrant>mapToObj(route -> (effort, round) -> heats.turn(route, effort, round))
                        .toList(),
                budget);
    }

    private Valuation turn(int route, long effort, Budget budget) {
        boolean nearlyThere = heatsRun[0] == 1 && errors[0] <= NEARLY_THERE * budget.tolerance();
        if (over || (nearlyThere && route > 0)) {
            return NO_ANSWER;
        }
        if (nearlyThere || heatsRun[route] == HEATS) {
            over = nearlyThere || errors[route] == Arrays.stream(errors).min().orElseThrow();
            return over ? routes.get(route).run(UNCAPPED, budget) : NO_ANSWER;
        }
        Valuation valuation = routes.get(route).run(effort, budget);
        errors[route] = valuation.price().error();
        heatsRun[route]++;
        return valuation;
    }
}
