/** Least-squares Chebyshev rules, and the adaptive mesh that applies them. */
@NullMarked
package io.basketpricer.numerics.adaptive;

import org.jspecify.annotations.NullMarked;
