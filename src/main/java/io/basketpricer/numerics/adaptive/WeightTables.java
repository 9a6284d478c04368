package io.basketpricer.numerics.adaptive;

import io.basketpricer.numerics.Supervisor;

/** A source of weight tables, which are slow to build and worth keeping. Threads may share it. */
@FunctionalInterface
public interface WeightTables {
    /**
     * The table of a rule.
     *
     * @throws TableNotReadyException when the supervisor's time is up before the table is there
     * @throws UnbuildableTableException when the rule cannot be built
     */
    WeightTable get(RuleSpec spec, Supervisor supervisor);

    /** Builds each table on the calling thread, whatever the deadline, and keeps it for the life of the JVM. */
    static WeightTables inMemory() {
        return (spec, supervisor) -> WeightTable.kept(spec);
    }
}
