/** Baskets and spreads by conditioning: one direction in closed form, and a smooth integral over the rest. */
@NullMarked
package io.basketpricer.pricing.basket;

import org.jspecify.annotations.NullMarked;
