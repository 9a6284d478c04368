/** Gauss-Legendre rules, and nested adaptive integration with them. */
@NullMarked
package io.basketpricer.numerics.quadrature;

import org.jspecify.annotations.NullMarked;
