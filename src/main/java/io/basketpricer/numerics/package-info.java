/** Integration, sampling and linear algebra, with no word of finance. */
@NullMarked
package io.basketpricer.numerics;

import org.jspecify.annotations.NullMarked;
