package io.basketpricer.pricing.greeks;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Factorisations;
import io.basketpricer.option.FormulaOption;
import io.basketpricer.pricing.core.DeltaMethod;
import io.basketpricer.pricing.core.Diagnostic;
import io.basketpricer.pricing.core.Engine;
import io.basketpricer.pricing.core.Greek;
import io.basketpricer.pricing.core.Greeks;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Sensitivities;
import io.basketpricer.pricing.core.Stencil;
import io.basketpricer.pricing.core.Task;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import io.basketpricer.pricing.core.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs an engine on a task, and finds the Greeks that the task asks for. Delta and Gamma are the engine's own where it
 * has them, and otherwise differences of its prices; the rest follow from those two.
 */
public final class GreekCalculator {
    private static final Set<Greek> FROM_GAMMA = Set.of(Greek.GAMMA, Greek.VEGA, Greek.THETA, Greek.CORRELATION);

    /**
     * A price and its Greeks.
     *
     * @param valuation with the Greeks' evaluations and warnings added
     * @param greeks null when none was asked for
     */
    public record Result(Valuation valuation, @Nullable Greeks greeks) {}

    private final Task task;
    private final Market market;
    private final Budget budget;
    private final Valuation base;
    private final MovedPrices movedPrices;
    private final BitSet kinked;
    private @Nullable Smoothness smoothness;

    private GreekCalculator(Engine engine, Task task, Valuation base, Budget budget) {
        this.task = task;
        this.base = base;
        this.budget = budget;
        market = task.market();
        movedPrices = new MovedPrices(engine, market, task.option(), base, budget);
        boolean singular =
                Factorisations.cholesky(market.covariance(task.option().maturity())) == null;
        kinked = singular ? smoothness().kinkedAssets() : new BitSet();
    }

    public static Result value(Engine engine, Task task, Budget budget) {
        List<Stencil> stencils = task.deltaMethod() instanceof DeltaMethod.Chebyshev chebyshev
                ? ChebyshevSlope.stencils(
                        chebyshev, task.market(), task.option().maturity())
                : List.of();
        var wanted = new Wanted(order(task), stencils, task.diagnostics().contains(Diagnostic.MESH));
        Valuation base = engine.value(task.market(), task.option(), wanted, budget);
        return task.greeks().isEmpty()
                ? new Result(base, null)
                : new GreekCalculator(engine, task, base, budget).complete(wanted);
    }

    /** Of the derivatives that are needed from the engine. Chebyshev's Delta is checked against the engine's own. */
    private static int order(Task task) {
        if (!Collections.disjoint(task.greeks(), FROM_GAMMA)) {
            return 2;
        }
        return task.greeks().isEmpty() || task.deltaMethod() instanceof DeltaMethod.FiniteDifference ? 0 : 1;
    }

    private Result complete(Wanted wanted) {
        var own = new GatheredDerivatives(market.assets(), wanted.order(), kinked);
        own.fillFrom(base.sensitivities());
        if (movedPrices.certain() && !(task.option() instanceof FormulaOption)) {
            own.fillGammaWithZeros();
        }
        if (wanted.order() > 0 && own.missingOrder() > 0) {
            var differences =
                    new CentralDifferences(market.spots(), smoothness().steps(budget), own.missingOrder());
            own.fillFrom(differences.extrapolated(movedPrices.value(differences.stencils())));
        }
        var named = new GatheredDerivatives(market.assets(), 1, kinked);
        named.fillFrom(new Sensitivities(namedDelta(wanted.stencils(), own.delta()), null));
        Greeks greeks = assemble(named.delta(), wanted.order() > 0 ? own.delta() : named.delta(), own.gamma());
        List<Warning> warnings = new ArrayList<>();
        if (!entries(greeks).allMatch(GatheredDerivatives::known)) {
            if (!kinked.isEmpty()) {
                warnings.add(undefined());
            }
            if (kinked.isEmpty() || named.missingOrder() > 0 || (wanted.order() > 0 && own.missingOrder() > 0)) {
                warnings.add(notReached());
            }
        }
        return new Result(base.plusEvaluations(movedPrices.evaluations()).plusWarnings(warnings), greeks);
    }

    /** Delta by the method that the task names. */
    private Estimate[] namedDelta(List<Stencil> chebyshev, Estimate[] own) {
        if (task.deltaMethod() instanceof DeltaMethod.FiniteDifference method) {
            return byMonteCarlo(method.samples());
        }
        if (chebyshev.isEmpty()) {
            return own;
        }
        List<Estimate> slopes = base.stencils().isEmpty() ? movedPrices.value(chebyshev) : base.stencils();
        Estimate[] delta = new Estimate[own.length];
        Arrays.setAll(delta, i -> ChebyshevSlope.checked(slopes.get(i), own[i]));
        return delta;
    }

    /** The paper's step is n^(-1/6) where S·σ·√T is 10. It is kept clear of rounding, and of a spot of 0. */
    private Estimate[] byMonteCarlo(long samples) {
        double share = Math.pow((double) samples, -1.0 / 6) / 10;
        double[] steps = new double[market.assets()];
        Arrays.setAll(
                steps, i -> share * Smoothness.scale(market, i, task.option().maturity()));
        Arrays.setAll(steps, i -> Math.max(1e-8, Math.min(0.5, steps[i])));
        var differences = new CentralDifferences(market.spots(), steps, 1);
        var method = new Method.MonteCarlo(samples, task.method().seed());
        return differences.plainDelta(movedPrices.sample(differences.stencils(), method));
    }

    private Greeks assemble(Estimate[] shownDelta, Estimate[] delta, Estimate[][] gamma) {
        Sensitivities found = base.sensitivities();
        var identities = new Identities(
                market,
                task.option().maturity(),
                base.price(),
                found != null && kinked.isEmpty() ? found.sums() : null);
        Set<Greek> asked = task.greeks();
        return new Greeks(
                asked.contains(Greek.DELTA) ? shownDelta : null,
                asked.contains(Greek.GAMMA) ? gamma : null,
                asked.contains(Greek.VEGA) ? identities.vega(gamma) : null,
                asked.contains(Greek.THETA) ? identities.theta(delta, gamma) : null,
                asked.contains(Greek.RHO) ? identities.rho(delta) : null,
                asked.contains(Greek.CORRELATION) ? identities.correlation(gamma) : null);
    }

    private Smoothness smoothness() {
        if (smoothness == null) {
            smoothness = new Smoothness(market, task.option());
        }
        return smoothness;
    }

    private static Stream<Estimate> entries(Greeks greeks) {
        Stream<Estimate[]> rows = Stream.concat(
                Stream.of(greeks.gamma(), greeks.correlation())
                        .filter(Objects::nonNull)
                        .flatMap(Arrays::stream),
                Stream.of(greeks.delta(), greeks.vega()).filter(Objects::nonNull));
        return Stream.concat(
                rows.flatMap(Arrays::stream),
                Stream.of(greeks.theta(), greeks.rho()).filter(Objects::nonNull));
    }

    private Warning undefined() {
        String assets = kinked.stream().limit(10).mapToObj(i -> "S" + (i + 1)).collect(Collectors.joining(", "));
        return new Warning(
                "greek-undefined",
                "The price has no derivative by " + assets + (kinked.cardinality() > 10 ? " and others" : "")
                        + ": at expiry, without volatility or with perfect correlation, the prices end exactly on a"
                        + " strike, a barrier or a tie. The Greeks that rest on those derivatives are null. Move the"
                        + " spot a little to get one side.",
                "/greeks");
    }

    private Warning notReached() {
        String cause;
        if (budget.expired()) {
            cause = "the time ran out. Raise timeLimitSeconds, loosen the tolerance or submit a job.";
        } else if (market.assets() > CentralDifferences.MAX_ASSETS_FOR_MIXED) {
            cause = "here Gamma needs differences of prices, which are taken for pairs of at most "
                    + CentralDifferences.MAX_ASSETS_FOR_MIXED + " assets. A correlation matrix of full rank and"
                    + " volatilities above 0 avoid that.";
        } else {
            cause = "the prices at nearby spots, which they need, are not finite.";
        }
        return new Warning("greek-not-reached", "Some Greeks are null because " + cause, "/greeks");
    }
}
