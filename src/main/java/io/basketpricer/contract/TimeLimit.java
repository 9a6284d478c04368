package io.basketpricer.contract;

import org.jspecify.annotations.Nullable;

/** How long each kind of work may take, in seconds. */
public enum TimeLimit {
    QUOTE(10, 60),
    BATCH(30, 60),
    JOB(600, 3600);

    private final double usual;
    private final double longest;

    TimeLimit(double usual, double longest) {
        this.usual = usual;
        this.longest = longest;
    }

    public double longest() {
        return longest;
    }

    public boolean allows(double seconds) {
        return seconds > 0 && seconds <= longest;
    }

    /** The limit that was asked for. The default stands in for none, and for one that is about to be refused. */
    public double seconds(@Nullable Double asked) {
        return asked != null && allows(asked) ? asked : usual;
    }
}
