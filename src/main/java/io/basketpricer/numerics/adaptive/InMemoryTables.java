package io.basketpricer.numerics.adaptive;

import io.basketpricer.numerics.Supervisor;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps every table that was ever asked for. */
final class InMemoryTables implements WeightTables {
    static final WeightTables INSTANCE = new InMemoryTables();

    private final Map<RuleSpec, WeightTable> tables = new ConcurrentHashMap<>();

    private InMemoryTables() {}

    @Override
    public WeightTable get(RuleSpec spec, Supervisor supervisor) {
        return tables.computeIfAbsent(spec, missing -> WeightTable.build(missing, Supervisor.NONE));
    }
}
