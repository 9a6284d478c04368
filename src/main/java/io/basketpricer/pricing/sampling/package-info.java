/** Prices by sampling the payoff: crude Monte Carlo, the principal-component control variate, and Sobol points. */
@NullMarked
package io.basketpricer.pricing.sampling;

import org.jspecify.annotations.NullMarked;
