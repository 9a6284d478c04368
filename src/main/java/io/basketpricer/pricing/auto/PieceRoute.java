package io.basketpricer.pricing.auto;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Allowance;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.lognormal.LognormalSum;
import io.basketpricer.numerics.normal.Tails;
import io.basketpricer.numerics.sparse.SparseGrid;
import io.basketpricer.option.structure.Condition;
import io.basketpricer.option.structure.Piece;
import io.basketpricer.pricing.core.Race;
import io.basketpricer.pricing.core.Valuation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the integrators for one piece, by its conditions.
 *
 * <ul>
 *   <li>Flat ones alone give {@link NormalProbabilities}.
 *   <li>A curved one alone is crossed by a line. What is left is smooth, and suits a sparse grid.
 *   <li>With flat ones besides, what is left has kinks at known places, and suits {@link NestedRule}.
 *   <li>Randomised Sobol points take whatever has too many dimensions or conditions for those.
 * </ul>
 */
final class PieceRoute {
    /** Past this many axes the grid's first terms alone cost more than Sobol points need. */
    private static final int MOST_GRID_DIMENSIONS = 16;

    /** On more axes, a grid whose mass is far out may settle too low, having missed a corner. */
    private static final int MOST_REMOTE_DIMENSIONS = 3;

    /** Up to here a grid takes milliseconds. */
    private static final int QUICK_GRID_FACTORS = 5;

    /** The grid's rules reach far enough for a lognormal up to this σ·√T. */
    private static final double HEAVIEST_GRID_TAIL = 3;

    /** A monotone direction more aligned than this samples as well as the steepest. */
    private static final double FULL_ALIGNMENT = 0.99;

    /** Sampled scores grow as the inverse of the thinnest factor. Below this, differences of a few prices do better. */
    private static final double THINNEST_FOR_SCORES = 0.01;

    private static final int MOST_DIFFERENCED_ASSETS = 12;

    /** About a second of the probabilities that parity needs, and the share of the tolerance that they may use. */
    private static final long PARITY_EVALUATIONS = 15_000_000;

    private static final double PARITY_SHARE = 0.05;

    private final Underlyings underlyings;
    private final Market market;
    private final int order;
    private final AutoEngine settings;
    private final boolean hasDensity;

    /** -1 if the legs are those of minus the piece, which makes a ramp of it. */
    private final int sign;

    private final Legs legs;
    private final Ladder ladder;

    /** Whether there is one curved condition, and that on a basket. Rules and grids are trusted with no other. */
    private final boolean onBasket;

    /** These are worked out when first needed. The second holds the outputs of the piece without its curved condition. */
    private Axes.@Nullable Triangular triangular;

    private @Nullable List<Estimate> uncurved;

    PieceRoute(Market whole, double maturity, Piece piece, int order, AutoEngine settings) {
        this.order = order;
        this.settings = settings;
        underlyings = Underlyings.of(whole, piece.assets());
        market = underlyings.market();
        var law = new JointLaw(underlyings, maturity);
        hasDensity = law.hasDensity();
        int ramp = piece.ramp();
        sign = ramp < 0 ? -1 : 1;
        legs = law.legs(new Piece(piece.value().times(sign), piece.cell()), ramp != 0);
        ladder = new Ladder(market, order, legs.gross());
        boolean baskets = true;
        for (Condition condition : piece.cell().conditions()) {
            baskets &= !condition.isCurved() || condition.isBasket();
        }
        onBasket = legs.curved().length == 1 && baskets;
    }

    Term term() {
        return new Term(underlyings, sign, isQuick(), this::value);
    }

    private boolean isQuick() {
        if (onBasket && legs.bounded() == 0) {
            return legs.factors() <= QUICK_GRID_FACTORS;
        }
        Ladder.Rule rule = legs.isFinite() ? rule(false) : null;
        return rule != null && rule.difficulty() == 0;
    }

    private Valuation value(Budget given) {
        if (!legs.isFinite()) {
            return new Valuation(new Estimate(Double.NaN, Double.NaN), "none: the amounts overflow", 0);
        }
        Valuation smooth = onBasket && legs.bounded() == 0 ? acrossOneCondition(given) : null;
        if (smooth != null) {
            return smooth;
        }
        return ladder.climb(
                rule(ladder.isTight(given)),
                this::samplers,
                leader -> sampledOrder() > 0 ? leader : null,
                given.pursuing(Math.max(given.tolerance(), 2 * legs.rounding())));
    }

    private Ladder.@Nullable Rule rule(boolean tight) {
        boolean flat = legs.curved().length == 0;
        if (flat && NormalProbabilities.canTake(legs.bounded(), legs.factors())) {
            return probabilities();
        }
        Legs reduced = triangular().legs();
        boolean nested = reduced.factors() == 1 || (onBasket && NestedRule.canTake(reduced, tight));
        return nested ? new NestedRule(preintegrated(reduced, order, List.of())) : null;
    }

    /** Null if the piece jumps and no line is monotone enough: a rule that looks for the kinks then does better. */
    private @Nullable Valuation acrossOneCondition(Budget given) {
        boolean basket = BasketIntegrand.fits(legs, market.assets());
        Legs whole = basket ? legs : triangular().legs();
        boolean byParity = settings.mayUseParity() && prefersOpposite(whole);
        Legs side = byParity ? whole.opposite() : whole;
        Direction steepest = Direction.steepest(side, side.curved()[0]);
        Direction monotone = steepest.madeMonotone(side, side.curved()[0]);
        boolean smooth = monotone.isSmooth();
        if (!smooth && !basket) {
            return null;
        }
        List<Estimate> known = byParity ? uncurved(given) : List.of();
        Preintegration line = preintegrated(Axes.around(side, smooth ? monotone : steepest), order, known);
        int dimensions = side.factors() - 1;
        if (dimensions == 0) {
            return line.closedForm();
        }
        Budget budget = given.pursuing(Math.max(given.tolerance(), 2 * line.rounding()));
        var field = new ArrayList<Race.Entrant>();
        field.add((points, turn) -> line.bySobol(settings.seed(), points, turn));
        if (smooth && monotone.alignment() < FULL_ALIGNMENT) {
            field.add(sobol(() -> Axes.around(side, steepest), order, turn -> known));
        }
        if (smooth
                && dimensions <= MOST_GRID_DIMENSIONS
                && side.sum(side.payable()).tailDeviation() <= HEAVIEST_GRID_TAIL) {
            SparseGrid grid = line.startGrid(budget.tolerance());
            if (!grid.remote()) {
                field.add(0, line.growing(grid));
            } else if (dimensions <= MOST_REMOTE_DIMENSIONS) {
                field.add(line.growing(grid));
            }
        }
        return Race.run(field, budget);
    }

    /** A piece that jumps has the same legs on both sides, so their tails do not count. */
    private static boolean prefersOpposite(Legs legs) {
        LognormalSum margin = legs.sum(legs.curved()[0]);
        return legs.ramp() ? margin.favoursNegativePart() : margin.mean() > 0;
    }

    /**
     * None is best throughout: separating the variables where flat conditions bite, a line where they are far or the
     * assets move together, and the opposite side of a curved condition where that is the smaller.
     */
    List<Race.Entrant> samplers() {
        Legs side = triangular().legs();
        var samplers = samplers(side, budget -> List.of());
        if (legs.curved().length == 1 && legs.bounded() <= NormalProbabilities.FEW_CONDITIONS) {
            samplers.addAll(samplers(side.opposite(), this::uncurved));
        }
        return samplers;
    }

    private List<Race.Entrant> samplers(Legs side, Function<Budget, List<Estimate>> known) {
        int derivatives = sampledOrder();
        var samplers = new ArrayList<Race.Entrant>();
        // Points that keep to the flat conditions would too seldom go where a heavy leg has its mass.
        if (side.bounded() > 0
                && Vectors.largest(side.sum(side.values()).exposures(side.pulls())) <= Tails.WORTH_A_SHIFT) {
            samplers.add((points, budget) -> preintegrated(side, derivatives, known.apply(budget))
                    .bySeparation(triangular().pivots(), settings.seed(), points, budget));
        }
        for (double[] amounts : side.curved()) {
            samplers.add(sobol(() -> Axes.around(side, Direction.forSampling(side, amounts)), derivatives, known));
        }
        if (side.bounded() > 0 || side.curved().length == 0) {
            samplers.add(sobol(() -> Axes.around(side, Direction.acrossBounds(side)), derivatives, known));
        }
        return samplers;
    }

    /** The axes cost an eigendecomposition, and are found at the sampler's first turn. */
    private Race.Entrant sobol(Supplier<Legs> axes, int derivatives, Function<Budget, List<Estimate>> known) {
        return Race.Entrant.lazy(() -> {
            Legs rotated = axes.get();
            return (points, budget) ->
                    preintegrated(rotated, derivatives, known.apply(budget)).bySobol(settings.seed(), points, budget);
        });
    }

    private int sampledOrder() {
        boolean thin = triangular().thinnest() < THINNEST_FOR_SCORES && market.assets() <= MOST_DIFFERENCED_ASSETS;
        return thin || !hasDensity ? 0 : order;
    }

    /** If the probabilities prove too slow, their errors are wide, and the entrants that rest on them lose. */
    private List<Estimate> uncurved(Budget budget) {
        double aim = PARITY_SHARE * budget.tolerance();
        if (uncurved == null || uncurved.get(0).error() > 2 * aim + legs.rounding()) {
            uncurved = probabilities().outputs(aim, new Allowance(PARITY_EVALUATIONS, budget));
        }
        return uncurved;
    }

    private Axes.Triangular triangular() {
        if (triangular == null) {
            triangular = Axes.triangular(legs);
        }
        return triangular;
    }

    private NormalProbabilities probabilities() {
        return new NormalProbabilities(List.of(legs.withoutCurved()), market.assets(), order, false);
    }

    private Preintegration preintegrated(Legs rotated, int derivatives, List<Estimate> known) {
        return Preintegration.of(market, rotated, derivatives, hasDensity, known);
    }
}
