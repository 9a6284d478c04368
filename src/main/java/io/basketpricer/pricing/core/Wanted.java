package io.basketpricer.pricing.core;

import java.util.List;

/**
 * What an engine is asked for besides the price.
 *
 * @param order 1 for Delta, 2 for Delta and Gamma, 0 for neither
 */
public record Wanted(int order, List<Stencil> stencils, boolean mesh) {
    /** Nothing besides the price. */
    public static final Wanted PRICE = derivatives(0);

    public static Wanted derivatives(int order) {
        return new Wanted(order, List.of(), false);
    }
}
