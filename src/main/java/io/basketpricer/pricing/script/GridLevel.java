package io.basketpricer.pricing.script;

import io.basketpricer.market.Law;

/**
 * How fine a grid is at one level of refinement. It has three errors: from the lattice, from the quadrature on its nodes,
 * and from truncating the tails. The values at level 0 are set so that each is about 1e-4 of the payments, and the
 * increments so that each falls five to ten times a level. {@link GridConvergence} measures what they leave, so another
 * choice costs time and not safety, as long as all three fall.
 */
record GridLevel(int level) {
    /** Gamma magnifies the errors of the first step from the spots, which also has the fewest nodes. */
    GridLevel ofStep(Law law, int step) {
        return step == 0 || law.time(step - 1) == 0 ? new GridLevel(level + 3) : this;
    }

    /** The resolution of a step's {@link io.basketpricer.numerics.lattice.Lattice}. */
    double latticeResolution() {
        return 0.75 + 0.25 * level;
    }

    /**
     * The ρ with which an even rule sums a normal density to {@code exp(-2π²ρ²)}: 1.5e-5 at level 0. The steps' errors add
     * up, so more than 16 steps take ⅔ of a level more for each tenfold.
     */
    double nodesPerDeviation(int steps) {
        return 0.75 + 0.125 * (level + Math.max(0, StrictMath.log10(steps / 16.0)) * 2 / 3);
    }

    /**
     * Within so many standard deviations of a price there are nodes. Beyond them values are taken to be linear, so only
     * their curvature is lost. Past 7.5 lies a probability of 3e-14.
     */
    double truncation() {
        return Math.min(7.5, 2.5 + 0.75 * level);
    }

    /** In standard deviations: the nodes go so far to meet a breakpoint, and a step's density is kept so far. */
    double outermost() {
        return truncation() + 2;
    }

    /** More nodes where a kink crosses the panels. With the rise above, its error of second order about halves with each level. */
    double kinkFactor() {
        return Math.pow(1.25, level);
    }
}
