package io.basketpricer.pricing.adaptive;

import io.basketpricer.market.FactorModel;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.adaptive.RulePair;
import io.basketpricer.numerics.adaptive.RuleSpec;
import io.basketpricer.numerics.adaptive.UnbuildableTableException;
import io.basketpricer.numerics.adaptive.WeightTable;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.option.Option;
import io.basketpricer.pricing.bounds.PayoffRanges;
import io.basketpricer.pricing.core.Details;
import io.basketpricer.pricing.core.Engine;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.UnpriceableException;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import io.basketpricer.pricing.core.Warning;
import java.util.List;
import java.util.Objects;

/**
 * The adaptive integration of De Luigi, Lelong and Maire (Adaptive numerical integration and control variates for
 * pricing Basket Options), for any payoff on up to five factors. It needs only the payoff's values and ranges.
 *
 * <p>Every stencil is valued. Delta and Gamma are given when the covariance is well clear of singular. One of these
 * that the time did not allow is {@code Sensitivities.UNKNOWN}.
 */
public final class AdaptiveEngine implements Engine {
    private static final Warning UNBOUNDED = new Warning(
            "unbounded-payoff",
            "No finite bound was found for the payoff, so the error estimate rests on its sampled values. If it divides"
                    + " by something that can reach 0, cap it with min and max.",
            "/option/payoff");

    private final WeightTables tables;
    private final Method.Adaptive method;

    public AdaptiveEngine(WeightTables tables, Method.Adaptive method) {
        this.tables = tables;
        this.method = method;
    }

    /** The defaults go by the number of assets, or by the covariance's rank when there are more than five. */
    @Override
    public Valuation value(Market market, Option option, Wanted wanted, Budget budget) {
        FactorModel model = market.triangularFactors(option.maturity());
        int dimensions = model.assets() <= AdaptiveLimits.MAX_FACTORS ? model.assets() : model.factors();
        return value(model, dimensions, option, wanted, budget);
    }

    /** The value under any model of up to five factors, such as a reduced one. The defaults go by its factors. */
    public Valuation value(FactorModel model, Option option, Wanted wanted, Budget budget) {
        return value(model, model.factors(), option, wanted, budget);
    }

    private Valuation value(FactorModel model, int dimensions, Option option, Wanted wanted, Budget budget) {
        if (model.factors() > AdaptiveLimits.MAX_FACTORS) {
            throw new UnpriceableException(
                    "too-many-assets",
                    "GRS and FAS integrate at most " + AdaptiveLimits.MAX_FACTORS + " factors, and this model has "
                            + model.factors() + ". Use auto or pca-control-variate.",
                    "/method/type");
        }
        int q1 = Objects.requireNonNullElse(method.q1(), AdaptiveLimits.defaultQ1(dimensions));
        int q2 = Objects.requireNonNullElse(method.q2(), AdaptiveLimits.defaultQ2(dimensions));
        var tail = new TailBound(PayoffRanges.of(model, option), model.loadings());
        double truncation = Objects.requireNonNullElse(method.truncation(), tail.defaultTruncation());
        int splits = Objects.requireNonNullElse(method.splits(), defaultSplits(dimensions, wanted, budget));
        var applied = new Method.Adaptive(
                method.splitting(), q1, q2, method.alpha(), truncation, splits, method.runs(), method.seed());
        if (model.factors() == 0) {
            Valuation exact = PayoffRanges.certain(model, option, wanted.stencils());
            budget.report(1, exact.evaluations(), exact.price());
            double[] runs = Vectors.of(method.runs(), run -> exact.price().value());
            return exact.withDetails(new Details.Meshed(applied, runs, wanted.mesh() ? List.of() : null));
        }
        var rules = new RulePair(table(model, q1, budget), table(model, q2, budget));
        var problem = new Problem(model, option, rules, applied);
        return new Runs(problem, wanted, new GreekIntegrals(problem, wanted), budget)
                .value()
                .plusWarnings(tail.guessed() ? List.of(UNBOUNDED) : List.of());
    }

    private int defaultSplits(int dimensions, Wanted wanted, Budget budget) {
        if (!budget.pursued()) {
            return AdaptiveLimits.defaultSplits(method.splitting(), dimensions);
        }
        return wanted.mesh() ? AdaptiveLimits.MESH_SPLITS : AdaptiveLimits.MAX_SPLITS;
    }

    private WeightTable table(FactorModel model, int q, Budget budget) {
        try {
            return tables.get(new RuleSpec(model.factors(), q, method.alpha()), budget.supervisor());
        } catch (UnbuildableTableException e) {
            throw new UnpriceableException("unbuildable-table", String.valueOf(e.getMessage()), "/method/alpha");
        }
    }
}
