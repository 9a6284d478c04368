/** Digital baskets, by quadrature between their kinks or by smoothed sampling. */
@NullMarked
package io.basketpricer.pricing.digital;

import org.jspecify.annotations.NullMarked;
