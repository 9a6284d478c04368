package io.basketpricer.pricing.greeks;

/** The defaults and limits of the settings of the two named ways to Delta. */
public final class DeltaLimits {
    public static final int MIN_POINTS = 2;
    public static final int DEFAULT_POINTS = 5;

    /** Each point costs a price per asset, and beyond this many the prices' own errors decide anyway. */
    public static final int MAX_POINTS = 16;

    /** For finite differences. The cap is that of the sampling methods. */
    public static final long DEFAULT_SAMPLES = 1_000_000;

    private DeltaLimits() {}
}
