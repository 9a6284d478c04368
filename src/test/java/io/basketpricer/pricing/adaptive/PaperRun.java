package io.basketpricer.pricing.adaptive;

import io.basketpricer.ReferenceCase;
import io.basketpricer.market.FactorModel;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Supervisor;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.adaptive.Box;
import io.basketpricer.numerics.adaptive.Cell;
import io.basketpricer.numerics.adaptive.Mesh;
import io.basketpricer.numerics.adaptive.PlainRule;
import io.basketpricer.numerics.adaptive.RulePair;
import io.basketpricer.numerics.adaptive.RuleSpec;
import io.basketpricer.numerics.adaptive.Splitter;
import io.basketpricer.numerics.adaptive.WeightTable;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.option.BasketOption;
import io.basketpricer.pricing.core.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A basket at the paper's settings, with the engine's integrand and one that calls {@link Math#exp} at every node. */
final class PaperRun {
    private static final double TRUNCATION = 12;

    private final Problem problem;
    private final PlainRule plainRule;
    private final double[][] loadings;
    private final double[] amounts;
    private final double strike;
    private final double sign;

    PaperRun(String id) {
        var reference = ReferenceCase.named(id);
        var option = (BasketOption) reference.option();
        FactorModel model = reference.market().triangularFactors(option.maturity());
        WeightTable coarse = WeightTables.inMemory().get(new RuleSpec(model.factors(), 18, 3), Supervisor.NONE);
        WeightTable fine = WeightTables.inMemory().get(new RuleSpec(model.factors(), 24, 3), Supervisor.NONE);
        var settings = new Method.Adaptive(Method.Splitting.GRS, 18, 24, 3, TRUNCATION, null, 1, Method.DEFAULT_SEED);
        problem = new Problem(model, option, new RulePair(coarse, fine), settings);
        plainRule = new PlainRule(coarse, fine);
        loadings = model.loadings();
        amounts = option.weights();
        for (int i = 0; i < amounts.length; i++) {
            amounts[i] *= model.median(i);
        }
        strike = option.strike();
        sign = option.right().sign();
    }

    int nodesPerCell() {
        return problem.rules().nodeCount();
    }

    /** The engine's integrand, with its tables still empty. */
    PayoffIntegrand integrand() {
        return integrand(AdaptiveLimits.CACHE_BYTES);
    }

    PayoffIntegrand integrand(long tableBytes) {
        return new PayoffIntegrand(problem, PayoffIntegrand.PRICE, tableBytes);
    }

    List<Box> boxes() {
        return boxes(AdaptiveLimits.defaultSplits(Method.Splitting.GRS, loadings.length));
    }

    /** The boxes whose nodes GRS evaluates, in the order in which it comes to them. */
    List<Box> boxes(int splits) {
        var boxes = new ArrayList<Box>();
        Splitter geometric = Splitter.geometric(new SplittableRandom(1));
        Splitter recording = (box, integrand) -> {
            List<Cell> halves = geometric.split(box, integrand);
            halves.stream().filter(cell -> cell.error() > 0).map(Cell::box).forEach(boxes::add);
            return halves;
        };
        Mesh.of(Box.cube(loadings.length, TRUNCATION), integrand(), recording)
                .refine(splits, splits, Budget.fixedWork());
        return boxes;
    }

    Estimate plainly(Box box) {
        return plainRule.integrate(box, this::payoff).times(problem.model().discount());
    }

    private double payoff(double[] x) {
        double basket = 0;
        for (int i = 0; i < amounts.length; i++) {
            basket += amounts[i] * Math.exp(Vectors.dot(loadings[i], x));
        }
        return Math.max(sign * (basket - strike), 0);
    }
}
