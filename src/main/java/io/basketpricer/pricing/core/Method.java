package io.basketpricer.pricing.core;

import org.jspecify.annotations.Nullable;

/** How a price is to be computed. A null setting takes its default, and is filled in when the method is applied. */
public sealed interface Method {
    /** The seed of a request that gives none. */
    long DEFAULT_SEED = 1;

    long seed();

    /** The fastest safe route to the tolerance. */
    record Auto(long seed) implements Method {}

    /** How the adaptive integrator picks the axis along which it halves a cell. */
    enum Splitting {
        /** Geometrical random splitting: any of the longest axes. */
        GRS,
        /** Fully adaptive splitting: the best of all axes, by trial. */
        FAS
    }

    /**
     * The adaptive integration of De Luigi, Lelong and Maire.
     *
     * @param q1 the level of the coarse rule: its polynomials' degrees multiply to at most this
     * @param q2 the level of the fine rule
     * @param alpha nodes per basis polynomial
     * @param truncation the half-width A of the cube that is integrated, in standard deviations
     * @param splits how many cells are halved; a cap when a tolerance is pursued
     * @param runs how many times the integration is repeated, each with its own random stream
     */
    record Adaptive(
            Splitting splitting,
            @Nullable Integer q1,
            @Nullable Integer q2,
            int alpha,
            @Nullable Double truncation,
            @Nullable Integer splits,
            int runs,
            long seed)
            implements Method {
        /** The paper's settings. */
        public static Adaptive defaults(Splitting splitting, long seed) {
            return new Adaptive(splitting, null, null, 3, null, null, 1, seed);
        }
    }

    /** Monte Carlo, with the model's first principal components, integrated by GRS, as a control variate. */
    record ControlVariate(
            @Nullable Integer components, @Nullable Long samples, long seed) implements Method {}

    /** Crude Monte Carlo. */
    record MonteCarlo(@Nullable Long samples, long seed) implements Method {}
}
