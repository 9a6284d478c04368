package io.basketpricer.pricing.auto;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.lognormal.ImportanceSampling;
import io.basketpricer.numerics.normal.Tails;
import io.basketpricer.numerics.normal.Widened;
import io.basketpricer.numerics.sampling.RandomisedSobol;
import io.basketpricer.numerics.sparse.SparseGrid;
import io.basketpricer.pricing.core.Race;
import io.basketpricer.pricing.core.SobolValuation;
import io.basketpricer.pricing.core.SpotDerivatives;
import io.basketpricer.pricing.core.Valuation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * A piece with its line integrated in closed form (Griewank, Kuo, Leövey and Sloan 2018), and the ways of integrating
 * what is left across the line.
 *
 * @param known added to each output: by parity, the rest of the price. It is empty if there is none.
 * @param basket whether the piece has the {@link BasketIntegrand}
 */
record Preintegration(Market market, Legs legs, int order, List<Estimate> known, boolean basket, LineScores scores) {
    /** A grid converges faster than Sobol points once it does, so it gets this many times their effort. */
    private static final int GRID_PACE = 4;

    /** Only a basket has derivatives without a density. */
    static Preintegration of(Market market, Legs legs, int order, boolean hasDensity, List<Estimate> known) {
        boolean basket = BasketIntegrand.fits(legs, market.assets());
        var scores = LineScores.of(legs, market.assets(), hasDensity && !basket ? order : 0);
        return new Preintegration(market, legs, order, known, basket, scores);
    }

    /** The error of the price that no amount of work removes. */
    double rounding() {
        return legs.rounding() + (known.isEmpty() ? 0 : known.get(0).error());
    }

    /** For legs on one factor. */
    Valuation closedForm() {
        Integrand integrand = integrand();
        double[] sums = new double[integrand.outputs()];
        integrand.accumulate(new double[0][], new double[] {1}, 1, sums);
        var exact = Arrays.stream(sums).mapToObj(sum -> new Estimate(sum, 0)).toList();
        return valuation(exact, 0, "closed form in one factor", 1);
    }

    SparseGrid startGrid(double tolerance) {
        return new SparseGrid(integrand(), Math.max(tolerance - rounding(), 0.1 * rounding()));
    }

    /** Each round of a race takes the grid further. */
    Race.Entrant growing(SparseGrid grid) {
        long[] spent = {0};
        return (effort, budget) -> {
            long before = spent[0];
            Integral integral = grid.grow(
                    before + GRID_PACE * effort,
                    budget.reportingTo(soFar ->
                            budget.report(soFar.fraction(), soFar.evaluations() - before, price(soFar.estimate(), 0))));
            spent[0] = integral.evaluations();
            return valuation(integral.outputs(), 0, "conditioning, sparse Gauss-Hermite grid", spent[0] - before);
        };
    }

    /** Sobol points across the line, drawn where the piece has its value. */
    Valuation bySobol(long seed, long points, Budget budget) {
        var unseen = new Unseen(legs, true);
        Integral integral = RandomisedSobol.gaussian(
                importanceSampled(), seed, points, budget, round -> price(round.first(), unseen.by(round)));
        return sampled(integral, unseen, "conditioning, randomised Sobol");
    }

    /** Sobol points that are spread over the flat conditions' intervals, for legs in triangular factors. */
    Valuation bySeparation(int[] pivots, long seed, long points, Budget budget) {
        var unseen = new Unseen(legs, false);
        Supplier<Integrand> separated = () -> new SeparatedVariables(legs, pivots, integrand());
        Integral integral = RandomisedSobol.uniform(
                separated, seed, points, budget, round -> price(round.first(), unseen.by(round)));
        return sampled(integral, unseen, "randomised Sobol on the exact region");
    }

    private Supplier<Integrand> importanceSampled() {
        var sampling = new ImportanceSampling(legs.slopes(), leg -> leg);
        sampling.reachHeavyTails(legs.sum(legs.payable()), legs.pulls());
        if (legs.curved().length == 1 && legs.bounded() == 0) {
            sampling.reachRareRegion(legs.sum(legs.curved()[0]));
        } else {
            sampling.keepCentre();
        }
        double[][] across = legs.across();
        Supplier<Integrand> shifted = () -> sampling.onFactors(integrand(), across);
        // Widening reaches a ridge of the exercise region, on which no search ends. Flat conditions are mostly met near
        // the centre, where it would thin the points out.
        return legs.bounded() > 0 || legs.factors() == 1 ? shifted : () -> new Widened(shifted.get(), across);
    }

    private Integrand integrand() {
        return basket ? new BasketIntegrand(legs, market.assets(), order) : new LineIntegrand(legs, scores);
    }

    private Valuation sampled(Integral integral, Unseen unseen, String algorithm) {
        Valuation valuation = valuation(integral.outputs(), unseen.by(integral), algorithm, integral.evaluations());
        return SobolValuation.of(valuation.price(), algorithm, integral).withSensitivities(valuation.sensitivities());
    }

    private Estimate price(Estimate integral, double missed) {
        return integral.plus(new Estimate(known.isEmpty() ? 0 : known.get(0).value(), rounding() + missed));
    }

    /** A derivative's weight magnifies what the price may have missed, and its rounding. */
    private Valuation valuation(List<Estimate> integrals, double missed, String algorithm, long evaluations) {
        var outputs = new ArrayList<>(integrals);
        double[] sizes = scores.magnifications(Tails.REMOTE);
        for (int k = 1; k < outputs.size(); k++) {
            double more = basket
                    ? BasketIntegrand.rootError(
                            legs, market.assets(), k, outputs.get(k).value())
                    : (missed + legs.rounding()) * sizes[k];
            outputs.set(k, outputs.get(k).widenedBy(more).plus(k < known.size() ? known.get(k) : Estimate.ZERO));
        }
        outputs.set(0, price(integrals.get(0), missed));
        return new Valuation(outputs.get(0), algorithm, evaluations)
                .withSensitivities(SpotDerivatives.read(market, outputs));
    }
}
