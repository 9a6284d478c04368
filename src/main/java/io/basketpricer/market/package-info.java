/** The Black-Scholes market: immutable, and valid by construction. */
@NullMarked
package io.basketpricer.market;

import org.jspecify.annotations.NullMarked;
