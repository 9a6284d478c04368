package io.basketpricer.pricing.digital;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Allowance;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Factorisations;
import io.basketpricer.numerics.quadrature.NestedQuadrature;
import io.basketpricer.option.DigitalBasketOption;
import io.basketpricer.option.Option;
import io.basketpricer.pricing.core.CommonDraws;
import io.basketpricer.pricing.core.Details;
import io.basketpricer.pricing.core.Engine;
import io.basketpricer.pricing.core.Race;
import io.basketpricer.pricing.core.SpotDerivatives;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import io.basketpricer.pricing.sampling.SobolEngine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Prices a {@link DigitalBasketOption}. One factor is always integrated in closed form; a few others by nested
 * quadrature between the payoff's kinks, and many by randomised Sobol.
 */
public record DigitalRoute(long seed) implements Engine {
    /** Up to here quadrature takes milliseconds, and goes first. */
    private static final int FEW_FACTORS = 4;

    /** With more assets the barriers cut it into so many pieces that it goes first only on one factor less. */
    private static final int FEW_ASSETS = 7;

    /** Three rounds of Sobol points for each sampler: the errors are then known to about a fifth. */
    private static final long HEAT_POINTS = 1 << 14;

    /** Five factors take it a second or less. Six take it ten or more, so it gets those only if sampling cannot do. */
    private static final int SEVERAL_FACTORS = 6;

    /** Quadrature looks at every set of barriers that can meet, which is too many beyond this. */
    private static final int QUADRATURE_ASSETS = 12;

    /** About a tenth of a second. */
    private static final long TRIAL_POINTS = 1 << 18;

    /** About two seconds, and five times what an ordinary trade on five factors needs. */
    private static final long TRIAL_NODES = 15_000_000;

    /** The share of the amounts that sampling reaches in seconds, at best. Below it, nothing takes over. */
    private static final double SAMPLED_SHARE = 2e-7;

    /** The share of the amounts below which a panel's error is lost in rounding. */
    private static final double FINEST_SHARE = 1e-13;

    /** The derivatives, in the price's units, are held to this multiple of its tolerance. */
    private static final double DERIVATIVE_SLACK = 10;

    /** A derivative whose weight is larger than this, as at a small variance, gets more slack in proportion. */
    private static final double ORDINARY_MAGNIFICATION = 30;

    /** Sampled weights grow as the inverse of the thinnest factor. Below this, differences of payoffs do better. */
    private static final double THINNEST_FOR_WEIGHTS = 0.01;

    /** The least number of points times assets from which Delta and Gamma are sampled. */
    private static final long GREEK_WORK = 1 << 22;

    @Override
    public Valuation value(Market market, Option option, Wanted wanted, Budget budget) {
        return new CommonDraws(this::route, new SobolEngine(seed, CommonDraws.POINTS))
                .value(market, option, wanted, budget);
    }

    private Valuation route(Market market, Option option, Wanted wanted, Budget budget) {
        if (!(option instanceof DigitalBasketOption digital)) {
            throw new IllegalArgumentException("This route prices only digital baskets");
        }
        Triangle triangle = Triangle.of(Region.of(market, digital));
        Region region = triangle.region();
        // The derivatives are those of the density, so there must be one.
        boolean dense = wanted.order() > 0 && Factorisations.cholesky(market.covariance(option.maturity())) != null;
        int order = dense ? wanted.order() : 0;
        int factors = region.factors();
        boolean nested = factors == 1 || (factors <= SEVERAL_FACTORS && region.assets() <= QUADRATURE_ASSETS);
        boolean tight = budget.tolerance() < SAMPLED_SHARE * region.scale();
        var first = new Allowance(TRIAL_NODES, budget);
        if (nested && factors <= (region.assets() <= FEW_ASSETS ? FEW_FACTORS : FEW_FACTORS - 1)) {
            Valuation exact = byQuadrature(market, triangle, order, first, budget);
            if (!first.spent()) {
                return exact;
            }
        }
        var race = new Race(budget.pursuing(Math.max(budget.tolerance(), 10 * region.rounding())));
        int sampledOrder =
                triangle.thinnest() < THINNEST_FOR_WEIGHTS && region.assets() <= QUADRATURE_ASSETS ? 0 : order;
        Race.Entrant sampler = race.pick(
                new Samplers(market, triangle, sampledOrder, seed).all(),
                region.assets() <= QUADRATURE_ASSETS ? HEAT_POINTS : HEAT_POINTS / 2);
        boolean handOver = nested && (tight || (factors < SEVERAL_FACTORS && first.used() == 0));
        var second = new Allowance(tight ? Long.MAX_VALUE : TRIAL_NODES, budget);
        if (handOver) {
            // Sampling either suffices, or leaves an answer in case the quadrature is cut off.
            race.then(rest -> sampler.run(factors < SEVERAL_FACTORS ? TRIAL_POINTS : 8 * TRIAL_POINTS, rest))
                    .then(rest -> byQuadrature(market, triangle, order, second, rest));
        }
        // With allowance left, what is missing is rounding, and no other method would do better.
        if (!handOver || second.spent()) {
            race.then(rest -> sampler.run(Long.MAX_VALUE, rest));
        }
        long points = GREEK_WORK / region.assets();
        boolean coarse = sampledOrder > 0
                && race.result().details() instanceof Details.Sampled few
                && few.samples() <= points / 2;
        return (coarse ? race.resultWithDerivatives(rest -> sampler.run(points, rest)) : race.result())
                .plusEvaluations(first.used());
    }

    /** If the allowance runs out, the price is known only to lie between 0 and its ceiling. */
    private static Valuation byQuadrature(
            Market market, Triangle triangle, int order, Allowance allowance, Budget budget) {
        Region region = triangle.region();
        double finest = FINEST_SHARE * region.scale();
        double goal = Math.max(budget.tolerance(), Math.max(finest, 2 * region.rounding()));
        List<Estimate> best = List.of(new Estimate(region.ceiling() / 2, region.ceiling() / 2));
        double aim = goal;
        do {
            List<Estimate> next = integrate(triangle, order, aim, allowance);
            best = allowance.spent() ? best : next;
            budget.report(best.get(0).error() > goal ? 0.5 : 1, allowance.used(), best.get(0));
            aim /= 4;
        } while (!allowance.spent() && best.get(0).error() > goal && aim > finest);
        String algorithm =
                region.factors() == 1 ? "closed form on one factor" : "nested Gauss-Legendre on the exact region";
        return new Valuation(best.get(0), algorithm, allowance.used())
                .withSensitivities(SpotDerivatives.read(market, best));
    }

    private static List<Estimate> integrate(Triangle triangle, int order, double aim, Allowance allowance) {
        Region region = triangle.region();
        double[] typical = Scores.magnifications(region, order, 1);
        double[] tolerances = new double[typical.length];
        Arrays.setAll(
                tolerances,
                k -> k == 0
                        ? aim
                        : Math.max(
                                aim * Math.max(DERIVATIVE_SLACK, typical[k] / ORDINARY_MAGNIFICATION),
                                FINEST_SHARE * region.scale() * typical[k]));
        double[] utmost = Scores.magnifications(region, order, Region.FAR);
        // The cut at the radius must be too small for the panels to notice.
        double negligible = aim;
        for (int k = 0; k < tolerances.length; k++) {
            negligible = Math.min(negligible, tolerances[k] / utmost[k] / 30);
        }
        double radius = 4;
        while (radius < Region.FAR + 1 && PiecewiseRegion.neglected(region, radius) > negligible) {
            radius += 0.1;
        }
        double neglected = region.factors() == 1 ? 0 : PiecewiseRegion.neglected(region, radius);
        var outputs = new ArrayList<>(
                NestedQuadrature.integrate(new PiecewiseRegion(triangle, order, radius), tolerances, allowance));
        for (int k = 0; k < outputs.size(); k++) {
            outputs.set(
                    k, outputs.get(k).plus(new Estimate(0, neglected * utmost[k] + region.rounding() * typical[k])));
        }
        return outputs;
    }
}
