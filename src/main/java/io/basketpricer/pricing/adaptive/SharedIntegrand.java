package io.basketpricer.pricing.adaptive;

import io.basketpricer.numerics.adaptive.Box;
import io.basketpricer.numerics.adaptive.Cell;
import io.basketpricer.numerics.adaptive.CellIntegrand;

/** An integrand that takes the payoff's values block by block, so that several can use each while it is in the cache. */
interface SharedIntegrand extends CellIntegrand {
    /** Sees the payoff times the density at a block of a box's nodes, and leaves it unchanged. Blocks come in order. */
    default void add(Box box, int block, double[] values) {}

    /** Its own integral over the box, once the payoff has been evaluated there. */
    Cell cell(Box box, Enclosure enclosure);
}
