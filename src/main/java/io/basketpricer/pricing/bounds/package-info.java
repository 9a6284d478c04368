/** What a payoff's ranges say of the prices that no node or sample reaches, for GRS and the sampling methods alike. */
@NullMarked
package io.basketpricer.pricing.bounds;

import org.jspecify.annotations.NullMarked;
