/** The payoff language: text is checked and compiled once, then evaluated on points, blocks and intervals. */
@NullMarked
package io.basketpricer.option.formula;

import org.jspecify.annotations.NullMarked;
