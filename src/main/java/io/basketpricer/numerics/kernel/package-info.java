/** Loops over flat arrays, on the Vector API where the JVM offers it. */
@NullMarked
package io.basketpricer.numerics.kernel;

import org.jspecify.annotations.NullMarked;
