package io.basketpricer.option;

/**
 * The prices {@code S_i = centre_i · exp(Σ_k slopes_ik·u_k)} for u in [-1, 1]^d. When the assets move together, this is
 * a thin slice of the box that bounds it. The arrays are the caller's, and are only read.
 *
 * @param lower each asset's lowest price in the region
 * @param upper each asset's highest
 */
public record PriceRegion(double[] centre, double[][] slopes, double[] lower, double[] upper) {}
