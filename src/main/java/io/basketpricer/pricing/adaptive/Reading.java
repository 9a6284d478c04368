package io.basketpricer.pricing.adaptive;

import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.adaptive.Box;
import io.basketpricer.numerics.adaptive.Cell;
import io.basketpricer.pricing.core.UnpriceableException;

/**
 * What the payoff's range says of the integral over one cell.
 *
 * @param evaluated whether the cell's nodes were evaluated
 * @param lowest the least that the integral can be
 * @param highest the most
 * @param unseen how much the nodes may have missed; infinite where the rules cannot be trusted
 * @param gross a bound on the integral of the legs' absolute values
 */
record Reading(boolean evaluated, double lowest, double highest, double unseen, double gross) {
    static final Reading EMPTY = new Reading(false, 0, 0, 0, 0);

    /** The relative error of a term that cancels against others. */
    private static final double CANCELLATION = 4e-16;

    /** For the integrand times a factor of either sign, and at most so large. */
    Reading tilted(double largest) {
        double most = largest * Math.max(Math.abs(lowest), Math.abs(highest));
        return new Reading(evaluated, -most, most, Double.isFinite(unseen) ? largest * unseen : unseen, gross);
    }

    /**
     * Raises the rules' indicator to what the nodes may have missed, then holds the value and its error to what the
     * range allows. Where the rules cannot be trusted, that range is all there is.
     *
     * @param cancelling the size of the terms that cancel in the integrand, in units of its legs
     */
    Cell cell(Box box, Estimate found, double cancelling) {
        if (!Double.isFinite(found.value() + found.error())) {
            throw new UnpriceableException(
                    "overflow", "The payoff is too large to integrate. Quote it in larger units.", "/option");
        }
        double value = Math.max(lowest, Math.min(highest, found.value()));
        double error = Math.min(Math.max(found.error(), unseen), Math.max(value - lowest, highest - value));
        if (cancelling > 0) {
            error += CANCELLATION * gross * cancelling;
        }
        return new Cell(box, value, error < Guard.HUGE ? error : Guard.HUGE);
    }
}
