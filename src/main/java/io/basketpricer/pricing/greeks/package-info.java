/** The Greeks of any pricing method, from its own derivatives or from its prices at moved spots. */
@NullMarked
package io.basketpricer.pricing.greeks;

import org.jspecify.annotations.NullMarked;
