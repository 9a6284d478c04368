package io.basketpricer.pricing.core;

import io.basketpricer.numerics.Estimate;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A weighted sum of prices at moved spots, such as a finite difference. An engine that values it on one mesh or one set
 * of draws lets the prices' errors cancel, and estimates the error of the sum itself.
 */
public record Stencil(List<Term> terms) {
    public Stencil {
        terms = List.copyOf(terms);
    }

    /** Of the terms, in order. */
    public double[] weights() {
        return terms.stream().mapToDouble(Term::weight).toArray();
    }

    /** With each move replaced by any number of others. */
    public Stencil withMoves(Function<Move, Stream<Move>> replacement) {
        return new Stencil(terms.stream()
                .map(term -> new Term(
                        term.weight, term.moves.stream().flatMap(replacement).toList()))
                .toList());
    }

    /** The sets of moves at which some stencils need a price, each once, in the order in which they come. */
    public static List<List<Move>> distinctMoves(List<Stencil> stencils) {
        var distinct = new LinkedHashSet<List<Move>>();
        stencils.forEach(stencil -> stencil.terms.forEach(term -> distinct.add(term.moves)));
        return List.copyOf(distinct);
    }

    /** For each term of each stencil, its place among the {@link #distinctMoves}. */
    public static int[][] places(List<Stencil> stencils) {
        Map<List<Move>, Integer> places = new HashMap<>();
        return stencils.stream()
                .map(stencil -> stencil.terms.stream()
                        .mapToInt(term -> places.computeIfAbsent(term.moves, moves -> places.size()))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Each stencil's sum, given a price for each of the {@link #distinctMoves}. The errors add up, with rounding. */
    public static List<Estimate> sums(List<Stencil> stencils, List<Estimate> prices) {
        int[][] places = places(stencils);
        var sums = new Estimate[places.length];
        for (int s = 0; s < places.length; s++) {
            sums[s] = Estimate.ZERO;
            for (int k = 0; k < places[s].length; k++) {
                Estimate price = prices.get(places[s][k]);
                double weight = stencils.get(s).terms.get(k).weight;
                sums[s] = sums[s].plus(
                        price.widenedBy(1e-15 * Math.abs(price.value())).times(weight));
            }
        }
        return List.of(sums);
    }

    /** Spots, or prices that are proportional to them, after some moves. */
    public static double[] moved(double[] prices, List<Move> moves) {
        double[] moved = prices.clone();
        moves.forEach(move -> moved[move.asset] *= move.factor);
        return moved;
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
