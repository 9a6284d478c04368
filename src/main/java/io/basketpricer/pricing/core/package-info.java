/** What every pricing method is asked, and what it answers. */
@NullMarked
package io.basketpricer.pricing.core;

import org.jspecify.annotations.NullMarked;
