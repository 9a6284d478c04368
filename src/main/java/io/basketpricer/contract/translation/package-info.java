/** Checks a request and turns it into a pricing task, and turns the outcome into a result. */
@NullMarked
package io.basketpricer.contract.translation;

import org.jspecify.annotations.NullMarked;
