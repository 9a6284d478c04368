/**
 * Prices scripts. {@link ScriptEngine} chooses among three routes, which share {@link TimeSteps}, {@link BumpedLaw},
 * {@link EventRunner} and {@link ScriptGreeks}:
 *
 * <ul>
 *   <li>{@link GridRoute}: a {@link GridPlan} reads the script, a {@link Grid} places the nodes of one level of
 *       refinement, and {@link ForwardInduction} carries the probabilities through them.
 *   <li>{@link UnrolledRoute}: the script as one formula of all its observations.
 *   <li>{@link PathRoute}: a {@link PathRunner} simulates {@link ScriptPaths}, if need be in {@link Strata}.
 * </ul>
 *
 * <p>A <em>date</em> is one of the script's, and a <em>call</em> one event's run on one date. A <em>step</em> ends on a
 * date, or at a time that a route adds. A <em>breakpoint</em> is a price at which the script bends or jumps, such as a
 * barrier or a strike. A <em>level</em> is always one of refinement. Work is counted in additions.
 */
@NullMarked
package io.basketpricer.pricing.script;

import org.jspecify.annotations.NullMarked;
