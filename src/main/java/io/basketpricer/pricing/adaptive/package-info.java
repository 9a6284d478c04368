/** Prices by adaptive integration: GRS and FAS. */
@NullMarked
package io.basketpricer.pricing.adaptive;

import org.jspecify.annotations.NullMarked;
