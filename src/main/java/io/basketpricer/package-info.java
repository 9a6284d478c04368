/** The application's entry point. */
@NullMarked
package io.basketpricer;

import org.jspecify.annotations.NullMarked;
