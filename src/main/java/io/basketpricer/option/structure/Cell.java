package io.basketpricer.option.structure;

import io.basketpricer.Internal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The prices at which several conditions hold together.
 *
 * @param conditions one for each form, in the order of the forms
 */
@Internal
public record Cell(List<Condition> conditions) {
    /** All prices. */
    public static final Cell ALL = new Cell(List.of());

    private static final Comparator<Condition> BY_FORM = Comparator.comparing(Condition::form);

    /** Looking for implied conditions takes the square of their number, and only a few are worth the search. */
    private static final int MOST_SEARCHED = 48;

    /** The part where one more condition holds: this very cell if it holds throughout, and null if nowhere. */
    public @Nullable Cell and(Condition condition) {
        int place = Collections.binarySearch(conditions, condition, BY_FORM);
        Condition both = place < 0 ? condition : conditions.get(place).and(condition);
        if (both.isNever()) {
            return null;
        }
        if (place < 0 ? both.isAlways() : both.equals(conditions.get(place))) {
            return this;
        }
        var more = new ArrayList<>(conditions);
        if (place < 0) {
            more.add(-place - 1, both);
        } else {
            more.set(place, both);
        }
        return new Cell(more);
    }

    /** The part where all of them hold, or null. */
    public @Nullable Cell and(List<Condition> more) {
        Cell cell = this;
        for (int k = 0; k < more.size() && cell != null; k++) {
            cell = cell.and(more.get(k));
        }
        return cell;
    }

    public List<Condition> curved() {
        var curved = new ArrayList<>(conditions);
        curved.removeIf(condition -> !condition.isCurved());
        return curved;
    }

    Cell without(Condition condition) {
        var rest = new ArrayList<>(conditions);
        rest.remove(condition);
        return new Cell(rest);
    }

    /**
     * The same cell without the flat conditions that follow from two others, as {@code S2 > 70} does from
     * {@code S1 > 70} and {@code S2 > S1}. Null if three such conditions contradict each other.
     */
    @Nullable
    Cell reduced() {
        var flat = new LinkedHashMap<Monomial, Condition>();
        for (Condition condition : conditions.size() > MOST_SEARCHED ? List.<Condition>of() : conditions) {
            if (!condition.isCurved()) {
                flat.put(condition.form().monomial(0), condition);
            }
        }
        Cell cell = this;
        for (Monomial target : List.copyOf(flat.keySet())) {
            Condition own = Objects.requireNonNull(flat.remove(target));
            Condition implied = implied(own, flat);
            if (implied.and(own).isNever()) {
                return null;
            }
            if (implied.and(own).equals(implied)) {
                cell = cell.without(own);
            } else {
                flat.put(target, own);
            }
        }
        return cell;
    }

    /** What the products and quotients of two of the others say about a flat condition's form. */
    private static Condition implied(Condition target, Map<Monomial, Condition> others) {
        Condition implied = Condition.beyond(target.form(), Double.NEGATIVE_INFINITY, true);
        for (Condition first : others.values()) {
            for (int sign = -1; sign <= 1; sign += 2) {
                Monomial rest = target.form().monomial(0).times(first.form().monomial(0), -sign);
                int restSign = rest.size() > 0 && rest.power(0) < 0 ? -1 : 1;
                Condition second = others.get(rest.raisedTo(restSign));
                if (second != null) {
                    double lower = least(first, sign) * least(second, restSign);
                    double upper = 1 / (least(first, -sign) * least(second, -restSign));
                    implied = implied.and(
                            new Condition(target.form(), lower > 0 ? lower : Double.NEGATIVE_INFINITY, upper));
                }
            }
        }
        return implied;
    }

    /** The least that a flat condition lets its form be, raised to the power ±1. */
    private static double least(Condition condition, int sign) {
        return sign > 0 ? Math.max(0, condition.lower()) : 1 / condition.upper();
    }
}
