/** The one entry to pricing: a task goes in, and an outcome comes back. */
@NullMarked
package io.basketpricer.pricing;

import org.jspecify.annotations.NullMarked;
