package io.basketpricer.pricing.adaptive;

import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.adaptive.Box;
import io.basketpricer.numerics.adaptive.Cell;
import io.basketpricer.numerics.adaptive.GaussianRule;
import io.basketpricer.pricing.core.UnpriceableException;

/**
 * What the payoff's range says of the integral over one cell.
 *
 * @param evaluated whether the cell's nodes were evaluated
 * @param lowest the least that the integral can be
 * @param highest the most
 * @param unseen how much the nodes may have missed; infinite where the rules cannot be trusted
 * @param flat the whole range of a payoff that looked constant at the nodes, times the cell's probability
 * @param gross a bound on the integral of the terms' absolute values
 */
record Enclosure(boolean evaluated, double lowest, double highest, double unseen, double flat, double gross) {
    static final Enclosure EMPTY = new Enclosure(false, 0, 0, 0, 0, 0);

    /** The relative error of a term that cancels against others. */
    private static final double CANCELLATION = 4e-16;

    /** With one more term of a stencil. */
    Enclosure plus(Enclosure term) {
        return new Enclosure(
                term.evaluated,
                lowest + term.lowest,
                highest + term.highest,
                unseen + term.unseen,
                flat + term.flat,
                gross + term.gross);
    }

    /** For the integrand times a factor of either sign, and at most so large. */
    Enclosure weighted(double largest) {
        double most = largest * Math.max(Math.abs(lowest), Math.abs(highest));
        return new Enclosure(
                evaluated, -most, most, Double.isFinite(unseen) ? largest * unseen : unseen, largest * flat, gross);
    }

    /**
     * Raises the rules' indicator to what the nodes may have missed, then holds the value and its error to what the
     * range allows. Where the rules cannot be trusted, that range is all there is.
     *
     * <p>A cell that looks flat is ranked as if all of it could differ, so that it is halved early. Its floor is still
     * only what fits between the nodes.
     *
     * @param sums the rules' sums, which count only if the nodes were evaluated
     * @param weight what those sums are multiplied by
     * @param cancelling the size of the terms that cancel in the integrand, in units of its terms
     */
    Cell cell(Box box, GaussianRule.Sums sums, double weight, double cancelling) {
        Estimate found = evaluated ? sums.result().times(weight) : Estimate.ZERO;
        if (!found.finite()) {
            throw new UnpriceableException(
                    "overflow", "The payoff is too large to integrate. Quote it in larger units.", "/option");
        }
        double value = Math.max(lowest, Math.min(highest, found.value()));
        double allowed = Math.min(Math.max(value - lowest, highest - value), Guard.HUGE);
        double error = Math.max(found.error(), Math.max(unseen, flat));
        double rounding = cancelling > 0 ? Math.min(CANCELLATION * gross * cancelling, Guard.HUGE) : 0;
        if (!(allowed > found.error() && allowed > unseen) || value != found.value() || error == 0) {
            return new Cell(box, value, (error < allowed ? error : allowed) + rounding);
        }
        error = Math.min(error, allowed) + rounding;
        return new Cell(box, value, error, unseen + rounding, sums.differences(found.error() / error));
    }
}
