/**
 * The language of formulas and of scripts' events. A text goes through three stages.
 *
 * <ol>
 *   <li>Reading. {@code Lexer} cuts it into tokens, and {@code Statement} into lines. {@code Parser} turns each into
 *       steps of a {@code Graph}, with {@code Names} and {@code Functions}; lists are written out here. What is wrong
 *       or doubtful goes to {@code Faults}. {@code Formula} drives this for a payoff, and {@code EventText} for an event.
 *   <li>Running. The steps that are needed make a {@code Program}. It runs on one point, on blocks of points
 *       ({@code BlockEvaluator}), and on boxes of prices ({@code IntervalEvaluator}, tightened by {@code AffineForms}).
 *   <li>Analysis, for {@code auto}. {@code Decomposition} takes a formula's outermost sum apart, and {@code Expansion}
 *       splits each term into pieces at its conditions. They give the {@code Structure}.
 * </ol>
 */
@NullMarked
package io.basketpricer.option.formula;

import org.jspecify.annotations.NullMarked;
