package io.basketpricer.contract;

/** The most that one request may ask for. Each method keeps the limits of its own settings. */
public final class Limits {
    public static final int BODY_BYTES = 16 * 1024 * 1024;
    public static final int ASSETS = 500;
    public static final int BATCH_REQUESTS = 1000;
    public static final int RESPONSE_NUMBERS = 2_000_000;
    public static final int CLIENT_REFERENCE_LENGTH = 200;
    public static final int PARAMETERS = 1000;
    public static final int ASSET_PARAMETERS = 100;

    /** In years. */
    public static final int MATURITY = 100;

    public static final int VOLATILITY = 5;

    /** Of a rate or a yield, either way. */
    public static final int RATE = 1;

    /** Of σ·√T. */
    public static final int DEVIATION = 10;

    /** Of spots, forwards, weights and strikes: the square of a weight times a price stays far from overflow. */
    public static final double LARGEST = 1e50;

    /** Of spots, forwards and weights other than 0: likewise from underflow. */
    public static final double SMALLEST = 1e-50;

    private Limits() {}
}
