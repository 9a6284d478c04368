/** Dimension-adaptive sparse grids of Gauss-Hermite rules. */
@NullMarked
package io.basketpricer.numerics.sparse;

import org.jspecify.annotations.NullMarked;
