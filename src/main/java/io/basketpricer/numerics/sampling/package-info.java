/** Integration by random and quasi-random points, with errors from independent replicates. */
@NullMarked
package io.basketpricer.numerics.sampling;

import org.jspecify.annotations.NullMarked;
