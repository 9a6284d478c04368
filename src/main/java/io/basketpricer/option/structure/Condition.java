package io.basketpricer.option.structure;

import io.basketpricer.Internal;

/**
 * {@code lower < form ≤ upper}. The form is scaled so that conditions on the same quantity have the same one. If it is a
 * single monomial the condition is <em>flat</em>, since it is linear in the log-prices. Otherwise it is <em>curved</em>.
 */
@Internal
public record Condition(Signomial form, double lower, double upper) {
    private static final double OPEN = Double.POSITIVE_INFINITY;
    private static final Condition ALWAYS = new Condition(Signomial.ZERO, -OPEN, OPEN);

    /** Where the sum is above 0. */
    public static Condition positive(Signomial sum) {
        int gains = 0;
        for (int k = 0; k < sum.size(); k++) {
            gains += sum.coefficient(k) > 0 ? 1 : 0;
        }
        if (gains == 0 || gains == sum.size()) {
            return gains == 0 ? ALWAYS.not() : ALWAYS;
        }
        if (sum.size() == 2) {
            Monomial ratio = sum.monomial(0).times(sum.monomial(1), -1);
            int top = ratio.power(0) > 0 ? 0 : 1;
            Signomial form = Signomial.of(1, top == 0 ? ratio : ratio.raisedTo(-1));
            return beyond(form, -sum.coefficient(1 - top) / sum.coefficient(top), sum.coefficient(top) > 0);
        }
        Signomial varying = sum.plus(-sum.constantTerm());
        double unit = Math.copySign(varying.largest(), varying.coefficient(0));
        return beyond(varying.times(1 / unit), -sum.constantTerm() / unit + 0.0, unit > 0);
    }

    /** Where the form is above the level, or else where it is not. */
    static Condition beyond(Signomial form, double level, boolean above) {
        return above ? new Condition(form, level, OPEN) : new Condition(form, -OPEN, level);
    }

    /** The opposite of a condition with one end. */
    public Condition not() {
        return beyond(form, level(), !isAbove());
    }

    public boolean isCurved() {
        return form.size() > 1;
    }

    /** Whether it has no upper end. */
    boolean isAbove() {
        return upper == OPEN;
    }

    /** Of a condition with one end: a sum that is positive where it holds, and 0 at that end. */
    public Signomial margin() {
        return form.plus(-level()).times(isAbove() ? 1 : -1);
    }

    /**
     * Whether the form has no more terms than assets, as a basket has. It then has no closed islands and no narrow
     * bands, which a rule's nodes could all miss.
     */
    public boolean isBasket() {
        return form.size() <= form.assets().cardinality();
    }

    /** Where both hold, for two conditions on one form. */
    Condition and(Condition other) {
        double from = other.lower < lower || Rounding.same(lower, other.lower) ? lower : other.lower;
        double to = other.upper > upper || Rounding.same(upper, other.upper) ? upper : other.upper;
        return new Condition(form, from, to);
    }

    boolean isNever() {
        return lower > upper || Rounding.same(lower, upper);
    }

    boolean isAlways() {
        return lower == -OPEN && upper == OPEN;
    }

    private double level() {
        return isAbove() ? lower : upper;
    }
}
