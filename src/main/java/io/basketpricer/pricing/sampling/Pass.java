package io.basketpricer.pricing.sampling;

import io.basketpricer.market.Lognormals;
import io.basketpricer.numerics.AbstractIntegrand;
import io.basketpricer.option.FormulaOption;
import io.basketpricer.option.Option;
import org.jspecify.annotations.Nullable;

/** One thread's part in a pass over a simulation's draws, all of which have the weight 1. */
abstract class Pass extends AbstractIntegrand {
    /** An operation on a short block takes some 60 ns, so a late block for each replicate then takes 0.2 s in all. */
    private static final long MOST_LATE_OPERATIONS = 100_000;

    final Scenarios scenarios;
    final @Nullable Scenarios control;
    final Pilot pilot;
    final double[] scratch = new double[BLOCK];

    private final Lognormals model;
    private final long operations;

    /** The moved payoffs are those that the pass evaluates at each point, beside the payoff itself. */
    Pass(Simulation simulation, int outputs, int movedPayoffs) {
        super(simulation.model().factors(), outputs);
        model = simulation.model();
        Option option = simulation.option();
        Lognormals reduced = simulation.control();
        scenarios = new Scenarios(model, option);
        control = reduced == null ? null : new Scenarios(reduced, option);
        pilot = simulation.pilot();
        long each = option instanceof FormulaOption formula ? formula.formula().cost() : model.assets();
        operations = movedPayoffs * each;
    }

    @Override
    public int block() {
        return model.block();
    }

    @Override
    public boolean costly() {
        return operations > MOST_LATE_OPERATIONS;
    }
}
