/** Reads a body into the contract's records, in bounded memory, and notes every fault on the way. */
@NullMarked
package io.basketpricer.contract.reading;

import org.jspecify.annotations.NullMarked;
