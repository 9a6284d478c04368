package io.basketpricer.numerics.normal;

import io.basketpricer.Internal;

/** How far out sampling reaches, in standard deviations. Every route that samples judges its tails by these. */
@Internal
public final class Tails {
    /** A lognormal with a larger σ·√T has its mean further out than a rule's or a sample's first points go. */
    public static final double HEAVY = 1;

    /** Plain points cover what lies within this distance across a line. */
    public static final double WORTH_A_SHIFT = 1.5;

    /** A region this near has a probability of 2%, and needs no search. */
    public static final double NEAR = 2;

    /** About how far out a region lies that the points seldom meet. */
    public static final double REMOTE = 3;

    /** Beyond this, a probability is below 1e-32. */
    public static final double FURTHEST = 12;

    /** A point of exercise this much less likely than the likeliest is not aimed at. */
    public static final double NEGLIGIBLE = 1e-6;

    private Tails() {}
}
