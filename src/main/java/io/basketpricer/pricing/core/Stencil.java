package io.basketpricer.pricing.core;

import java.util.List;

/**
 * A weighted sum of prices at moved spots, such as a finite difference. An engine that values it on one mesh or one set
 * of draws lets the prices' errors cancel, and estimates the error of the sum itself.
 */
public record Stencil(List<Term> terms) {
    public Stencil {
        terms = List.copyOf(terms);
    }

    /** One asset's spot, multiplied by a positive factor. */
    public record Move(int asset, double factor) {}

    /** The price after the moves (of distinct assets; there may be none), times the weight. */
    public record Term(double weight, List<Move> moves) {
        public Term {
            moves = List.copyOf(moves);
        }
    }
}
