package io.basketpricer.pricing.adaptive;

import io.basketpricer.market.FactorModel;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.adaptive.Box;
import io.basketpricer.numerics.adaptive.Cell;
import io.basketpricer.numerics.adaptive.Mesh;
import io.basketpricer.numerics.adaptive.Splitter;
import io.basketpricer.pricing.core.Sensitivities;
import io.basketpricer.pricing.core.Stencil;
import io.basketpricer.pricing.core.Wanted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The stencils, Deltas and Gammas that are wanted beside a price. Each is one integral over the cells of the price's
 * mesh, so the errors of a stencil's prices cancel and the estimate is for their sum. The price does not depend on them.
 */
final class SideIntegrals {
    /** In standard deviations. A longer translation takes the density to where the price's mesh is coarse. */
    private static final double LONGEST_SHIFT = 0.5;

    /** A correlation of 0.99995. Closer to singular, stencils of moved payoffs do better than the density. */
    private static final double LARGEST_MAGNIFICATION = 100;

    /** A mesh suits an integral whose error is within this factor of the price's, in like units. */
    private static final double SUITED = 4;

    /** The cells come in order of shape, so little needs keeping; and several of these integrals may run at once. */
    private static final long TABLE_BYTES = 4 << 20;

    /**
     * One integral.
     *
     * @param typical its size for a price of size 1
     */
    private record Plan(PayoffIntegrand integrand, double typical) {}

    private final Problem problem;
    private final FactorModel model;
    private final Wanted wanted;
    private final @Nullable DensityShifts shifts;
    private final int order;
    /** The stencils, then the Deltas, then the lower triangle of Gamma by rows. */
    private final List<Supplier<Plan>> plans = new ArrayList<>();

    private final AtomicLong evaluations = new AtomicLong();
    private final Estimate[] results;

    SideIntegrals(Problem problem, Wanted wanted) {
        this.problem = problem;
        this.wanted = wanted;
        model = problem.model();
        shifts = DensityShifts.of(model).orElse(null);
        order = shifts != null && shifts.magnification() <= LARGEST_MAGNIFICATION ? wanted.order() : 0;
        wanted.stencils().forEach(stencil -> plans.add(() -> plan(stencil)));
        if (shifts != null) {
            planDerivatives(shifts);
        }
        results = new Estimate[plans.size()];
        Arrays.fill(results, Sensitivities.UNKNOWN);
    }

    boolean isEmpty() {
        return plans.isEmpty();
    }

    /**
     * Integrates each over a price's mesh. Where that mesh does not suit one, as when a moved kink falls in a coarse
     * cell, it is refined further for that integral. One that the time does not allow keeps its earlier value.
     */
    void integrate(Mesh mesh, IntFunction<Splitter> splitters, int extraSplits, Budget budget) {
        if (isEmpty()) {
            return;
        }
        List<Box> boxes = mesh.cells().stream().map(Cell::box).toList();
        double priceError = mesh.estimate().error();
        List<Estimate> found = budget.map(plans.size(), p -> {
            if (budget.expired()) {
                return results[p];
            }
            Plan plan = plans.get(p).get();
            Budget own = budget.silent()
                    .pursuing(plan.typical * Math.max(SUITED * priceError, budget.pursued() ? budget.tolerance() : 0));
            Estimate estimate = Mesh.over(boxes, plan.integrand, splitters.apply(p), own)
                    .map(side -> {
                        side.refine(extraSplits, extraSplits, own);
                        return side.estimate();
                    })
                    .orElse(results[p]);
            evaluations.addAndGet(plan.integrand.evaluations());
            return estimate;
        });
        Arrays.setAll(results, found::get);
    }

    long evaluations() {
        return evaluations.get();
    }

    List<Estimate> stencils() {
        return List.of(results).subList(0, wanted.stencils().size());
    }

    /** Null when not wanted, or when B is too near singular. */
    @Nullable
    Sensitivities sensitivities() {
        if (order == 0) {
            return null;
        }
        int assets = model.assets();
        int next = wanted.stencils().size();
        var delta = new Estimate[assets];
        for (int i = 0; i < assets; i++) {
            delta[i] = results[next++].times(1 / model.spot(i));
        }
        if (order == 1) {
            return new Sensitivities(delta, null);
        }
        var gamma = new Estimate[assets][assets];
        for (int i = 0; i < assets; i++) {
            for (int j = 0; j <= i; j++) {
                gamma[i][j] = results[next++].times(1 / model.spot(i)).times(1 / model.spot(j));
                gamma[j][i] = gamma[i][j];
            }
        }
        return new Sensitivities(delta, gamma);
    }

    private void planDerivatives(DensityShifts density) {
        for (int i = 0; order >= 1 && i < model.assets(); i++) {
            int asset = i;
            plans.add(() -> tilted(DerivativeTilt.first(problem.rules(), density, asset)));
        }
        for (int i = 0; order >= 2 && i < model.assets(); i++) {
            for (int j = 0; j <= i; j++) {
                int row = i;
                int column = j;
                plans.add(() -> tilted(DerivativeTilt.second(problem.rules(), density, row, column)));
            }
        }
    }

    private Plan plan(Stencil stencil) {
        double[] weights =
                stencil.terms().stream().mapToDouble(Stencil.Term::weight).toArray();
        if (shifts != null) {
            double[][] moved = stencil.terms().stream().map(shifts::shift).toArray(double[][]::new);
            if (Arrays.stream(moved).allMatch(shift -> DensityShifts.length(shift) <= LONGEST_SHIFT)) {
                return tilted(new TranslationTilt(problem.rules(), weights, moved, TABLE_BYTES));
            }
        }
        List<Leg> legs =
                stencil.terms().stream().map(term -> Leg.of(model, term)).toList();
        return new Plan(new PayoffIntegrand(problem, legs, null, TABLE_BYTES), typicalOfMoved(stencil, weights));
    }

    private Plan tilted(Tilt tilt) {
        return new Plan(new PayoffIntegrand(problem, List.of(Leg.price(model)), tilt, TABLE_BYTES), tilt.typical());
    }

    /** What a stencil's size would be on independent assets that were all as volatile as the most volatile one. */
    private double typicalOfMoved(Stencil stencil, double[] weights) {
        double deviation = Arrays.stream(model.loadings())
                .mapToDouble(DensityShifts::length)
                .max()
                .orElseThrow();
        double[][] moved = new double[weights.length][model.assets()];
        for (int t = 0; t < weights.length; t++) {
            for (Stencil.Move move : stencil.terms().get(t).moves()) {
                double shift = Math.log(move.factor()) / deviation;
                moved[t][move.asset()] = Math.max(-1, Math.min(1, shift));
            }
        }
        return TranslationTilt.rootMeanSquare(weights, moved);
    }
}
