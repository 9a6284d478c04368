/** European options and their payoffs: immutable, and valid by construction. */
@NullMarked
package io.basketpricer.option;

import org.jspecify.annotations.NullMarked;
