/** The multivariate normal distribution: probabilities, their derivatives, and aids to sampling its tails. */
@NullMarked
package io.basketpricer.numerics.normal;

import org.jspecify.annotations.NullMarked;
