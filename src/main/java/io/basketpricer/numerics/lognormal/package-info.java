/** Sums of lognormal variables: the line along which one moves most, its positive part on that line, and its tails. */
@NullMarked
package io.basketpricer.numerics.lognormal;

import org.jspecify.annotations.NullMarked;
