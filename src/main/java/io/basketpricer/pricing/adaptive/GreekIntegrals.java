package io.basketpricer.pricing.adaptive;

import io.basketpricer.market.FactorModel;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.adaptive.Cell;
import io.basketpricer.numerics.adaptive.Mesh;
import io.basketpricer.numerics.adaptive.RulePair;
import io.basketpricer.numerics.normal.Scores;
import io.basketpricer.pricing.core.Sensitivities;
import io.basketpricer.pricing.core.SpotDerivatives;
import io.basketpricer.pricing.core.Stencil;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The stencils, Deltas and Gammas that are wanted beside a price. Each is one integral over the cells of the price's
 * mesh, so the errors of a stencil's prices cancel and the estimate is for their sum. The price does not depend on them.
 */
final class GreekIntegrals {
    /** In standard deviations. A longer translation takes the density to where the price's mesh is coarse. */
    private static final double LONGEST_SHIFT = 0.5;

    /**
     * The scores magnify the price's error by an asset's deviation times its score's: 1/√(1 - ρ²) for two assets. This is
     * a correlation of 0.99995. Closer to singular, stencils of moved payoffs do better.
     */
    private static final double LARGEST_MAGNIFICATION = 100;

    /** A mesh suits an integral whose error is within this factor of the price's, in like units. */
    private static final double SUITED = 4;

    /** So many weights share one pass over the payoff: enough for all Deltas of five assets, each found in two ways. */
    private static final int MOST_TOGETHER = 10;

    /** While a tolerance is pursued, the fewest extra splits per dimension that an integral may take. */
    private static final int EXTRA_SPLITS = 500;

    /** One integral in the making, with its place among the results and its size for a price of size 1. */
    private record Side(int place, SharedIntegrand integrand, double typical, List<Cell> cells) {}

    private final Problem problem;
    private final FactorModel model;
    private final List<Stencil> stencils;

    /** The stencils, then Delta and Gamma in the order of {@link SpotDerivatives}. */
    private final List<Estimate> results = new ArrayList<>();

    /** By place. A stencil that has none is evaluated afresh at its moved spots. */
    private final Map<Integer, Supplier<DensityWeight>> weights = new TreeMap<>();

    private final AtomicLong evaluations = new AtomicLong();

    GreekIntegrals(Problem problem, Wanted wanted) {
        this.problem = problem;
        model = problem.model();
        stencils = wanted.stencils();
        results.addAll(Collections.nCopies(stencils.size(), Sensitivities.UNKNOWN));
        Scores scores = Scores.ofLoadings(model.loadings());
        if (scores != null) {
            planWeights(scores, wanted.order());
        }
    }

    boolean isEmpty() {
        return results.isEmpty();
    }

    /**
     * Integrates each over a price's mesh. Where that mesh does not suit one, as when a moved kink falls in a coarse
     * cell, it is refined further for that integral. One that the time does not allow keeps its earlier value.
     */
    void integrate(Mesh mesh, Budget budget) {
        List<Cell> priced = mesh.cells();
        List<List<Integer>> groups = new ArrayList<>();
        IntStream.range(0, stencils.size()).filter(s -> !weights.containsKey(s)).forEach(s -> groups.add(List.of(s)));
        // A group holds no more cells than the largest mesh does.
        int together = Math.max(1, Math.min(MOST_TOGETHER, AdaptiveLimits.MAX_SPLITS / priced.size()));
        List<Integer> weighted = List.copyOf(weights.keySet());
        for (int first = 0; first < weighted.size(); first += together) {
            groups.add(weighted.subList(first, Math.min(weighted.size(), first + together)));
        }
        int forTolerance = Math.max(mesh.splits() / 4, EXTRA_SPLITS * model.factors());
        int extra = budget.pursued() ? Math.min(problem.splits(), forTolerance) : problem.splits() / 4;
        double goal = Math.max(SUITED * mesh.estimate().error(), budget.pursued() ? budget.tolerance() : 0);
        budget.supervisor().forEach(groups.size(), g -> {
            if (!budget.expired()) {
                integrate(groups.get(g), priced, extra, budget.silent().pursuing(goal));
            }
        });
    }

    /** With what has been integrated. Delta and Gamma are left out when B is too near singular. */
    Valuation addTo(Valuation price) {
        List<Estimate> outputs = new ArrayList<>(results.subList(stencils.size(), results.size()));
        outputs.add(0, price.price());
        return price.withStencils(List.copyOf(results.subList(0, stencils.size())))
                .withSensitivities(SpotDerivatives.read(model.assets(), model::spot, outputs))
                .plusEvaluations(evaluations.get());
    }

    private void planWeights(Scores scores, int order) {
        RulePair rules = problem.rules();
        for (int s = 0; s < stencils.size(); s++) {
            Stencil stencil = stencils.get(s);
            double[][] shifts = Vectors.product(logMoves(stencil), scores.shifts());
            if (Arrays.stream(shifts).allMatch(shift -> Vectors.length(shift) <= LONGEST_SHIFT)) {
                weights.put(s, () -> DensityWeight.ofShifts(rules, stencil.weights(), shifts));
            }
        }
        int assets = model.assets();
        double[] magnifications = Vectors.of(assets, i -> model.deviation(i) * scores.deviation(i));
        int reached = Vectors.largest(magnifications) <= LARGEST_MAGNIFICATION ? order : 0;
        for (int i = 0; reached > 0 && i < assets; i++) {
            int row = i;
            plan(1 + i, () -> DensityWeight.ofDelta(rules, scores, row));
            for (int j = 0; reached > 1 && j <= i; j++) {
                int column = j;
                plan(SpotDerivatives.second(assets, i, j), () -> DensityWeight.ofGamma(rules, scores, row, column));
            }
        }
    }

    private void plan(int output, Supplier<DensityWeight> weight) {
        weights.put(stencils.size() + output - 1, weight);
        results.add(Sensitivities.UNKNOWN);
    }

    /** One pass over the cells for a group that shares its payoffs. The goal is for an integral of the price's size. */
    private void integrate(List<Integer> group, List<Cell> priced, int extraSplits, Budget goal) {
        Stencil evaluated = weights.containsKey(group.get(0)) ? PayoffIntegrand.PRICE : stencils.get(group.get(0));
        var payoffs = new PayoffIntegrand(problem, evaluated, AdaptiveLimits.SIDE_CACHE_BYTES);
        List<Side> sides = group.stream().map(place -> side(place, payoffs)).toList();
        List<SharedIntegrand> sharing = sides.stream().map(Side::integrand).toList();
        for (Cell cell : priced) {
            if (goal.expired()) {
                sides = List.of();
                break;
            }
            Enclosure enclosure = payoffs.evaluate(cell.box(), sharing);
            // FAS leaves cells whose indicators are small by chance, and only the price's trials can tell which.
            double inherited = problem.geometric() ? 0 : cell.error();
            for (Side side : sides) {
                Cell found = side.integrand.cell(cell.box(), enclosure);
                side.cells.add(found.doubted(Math.min(Guard.HUGE, inherited * side.typical)));
            }
        }
        for (Side side : sides) {
            Mesh mesh = Mesh.over(side.cells, side.integrand, problem.splitter(-1 - side.place));
            mesh.refine(extraSplits, extraSplits, goal.pursuing(side.typical * goal.tolerance()));
            results.set(side.place, mesh.estimate());
        }
        evaluations.addAndGet(payoffs.evaluations());
    }

    private Side side(int place, PayoffIntegrand payoffs) {
        Supplier<DensityWeight> planned = weights.get(place);
        if (planned == null) {
            return new Side(place, payoffs, typicalOfMoved(stencils.get(place)), new ArrayList<>());
        }
        DensityWeight weight = planned.get();
        return new Side(place, new WeightedIntegrand(problem, payoffs, weight), weight.typical(), new ArrayList<>());
    }

    /** What a stencil's size would be on independent assets that were all as volatile as the most volatile one. */
    private double typicalOfMoved(Stencil stencil) {
        double deviation = Vectors.largest(Vectors.of(model.assets(), model::deviation));
        double[][] shifts = logMoves(stencil);
        for (double[] shift : shifts) {
            Arrays.setAll(shift, i -> Math.max(-1, Math.min(1, shift[i] / deviation)));
        }
        return DensityWeight.rootMeanSquare(stencil.weights(), shifts);
    }

    /** By term, how far each log-spot moves. */
    private double[][] logMoves(Stencil stencil) {
        double[][] logs = Vectors.zeros(stencil.terms().size(), model.assets());
        for (int t = 0; t < logs.length; t++) {
            for (Stencil.Move move : stencil.terms().get(t).moves()) {
                logs[t][move.asset()] = Math.log(move.factor());
            }
        }
        return logs;
    }
}
