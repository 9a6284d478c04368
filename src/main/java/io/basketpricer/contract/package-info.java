/** Requests, results and problems as JSON has them. */
@NullMarked
package io.basketpricer.contract;

import org.jspecify.annotations.NullMarked;
