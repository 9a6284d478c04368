package io.basketpricer.pricing.auto;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.option.ExtremumOption;
import io.basketpricer.option.Right;
import io.basketpricer.option.structure.Extremum;
import io.basketpricer.option.structure.Piece;
import io.basketpricer.pricing.auto.extremum.ExtremumSamplers;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import java.util.ArrayList;

/**
 * An option on a minimum or a maximum. Its pieces are polyhedra, so a few assets get {@link NormalProbabilities}. Many
 * are sampled together by the {@link ExtremumSamplers}, for what one piece would cost alone.
 */
record ExtremumRoute(Market whole, double maturity, Extremum extremum, int order, AutoEngine settings) {
    Term term() {
        var underlyings = Underlyings.of(whole, contenders());
        boolean quick = underlyings.assets().length <= NormalProbabilities.FEW_CONDITIONS;
        return new Term(underlyings, extremum.amount(), quick, budget -> value(underlyings, budget));
    }

    private Valuation value(Underlyings underlyings, Budget budget) {
        Market market = underlyings.market();
        var option = new ExtremumOption(
                extremum.orientation() > 0 ? ExtremumOption.Kind.MAXIMUM : ExtremumOption.Kind.MINIMUM,
                extremum.sign() > 0 ? Right.CALL : Right.PUT,
                extremum.strike(),
                maturity,
                Vectors.pick(extremum.weights(), underlyings.assets()));
        var law = new JointLaw(underlyings, maturity);
        NormalProbabilities rule = null;
        if (NormalProbabilities.canTake(market.assets(), law.factors())) {
            var pieces = new ArrayList<Legs>();
            for (Piece piece : extremum.pieces(underlyings.assets())) {
                // Rounding moves a face for the pieces on both sides of it, which join there.
                Legs legs = law.legs(piece, false);
                pieces.add(legs.withJumpRounding(law.lostInFactoring(legs)));
            }
            rule = new NormalProbabilities(pieces, market.assets(), order, true);
        } else if (law.factors() <= NormalProbabilities.FEW_FACTORS) {
            // No asset has noise of its own to integrate out.
            return settings.unsmoothed().value(market, option, Wanted.derivatives(order), budget);
        }
        var samplers = new ExtremumSamplers(market, option, order, settings.seed());
        return new Ladder(market, order, samplers.gross()).climb(rule, samplers::all, samplers::forDerivatives, budget);
    }

    /** Of assets that move as one, only the one that is ahead can be the extremum. */
    private int[] contenders() {
        double[] weights = extremum.weights();
        int[] named = Vectors.nonzero(weights);
        double[] standing = weights.clone();
        for (int i : named) {
            double deviation = whole.deviation(i, maturity);
            for (int j : named) {
                boolean asOne = deviation == 0 || whole.correlation().get(i, j) == 1;
                if (j < i && asOne && deviation == whole.deviation(j, maturity)) {
                    double lead = weights[i] * whole.forward(i, maturity) - weights[j] * whole.forward(j, maturity);
                    standing[extremum.orientation() * lead > 0 ? j : i] = 0;
                }
            }
        }
        return Vectors.nonzero(standing);
    }
}
