/** Options on the minimum or the maximum, by normal probabilities or by smoothed sampling. */
@NullMarked
package io.basketpricer.pricing.extremum;

import org.jspecify.annotations.NullMarked;
