/** What a payoff given as a formula needs besides the general methods: a screening, a notional and a route. */
@NullMarked
package io.basketpricer.pricing.formula;

import org.jspecify.annotations.NullMarked;
