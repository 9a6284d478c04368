package io.basketpricer.option.structure;

import io.basketpricer.Internal;
import io.basketpricer.numerics.Vectors;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Pays its value where the prices end in its cell, and nothing elsewhere. Each curved condition has one end. */
@Internal
public record Piece(Signomial value, Cell cell) {
    /** A value where all the conditions hold: one piece, or none if that is nowhere or the value is 0. */
    public static List<Piece> where(Signomial value, List<Condition> conditions) {
        Cell cell = Cell.ALL.and(conditions);
        return cell == null || value.size() == 0 ? List.of() : List.of(new Piece(value, cell));
    }

    /**
     * The same sum in few and simple pieces. A band {@code a < B ≤ b} becomes {@code B > a} less {@code B > b}, and
     * {@code B ≤ a} becomes all less {@code B > a} if that is there too. Pieces on one cell are then added, so that a
     * capped basket comes out as a constant and two calls.
     */
    public static List<Piece> collected(List<Piece> pieces) {
        Set<Signomial> boundedBelow = pieces.stream()
                .flatMap(piece -> piece.cell.curved().stream())
                .filter(condition -> Double.isFinite(condition.lower()))
                .map(Condition::form)
                .collect(Collectors.toSet());
        var sums = new LinkedHashMap<Cell, Signomial>();
        for (Piece piece : pieces) {
            add(piece.value, piece.cell.reduced(), boundedBelow, sums);
        }
        return sums.entrySet().stream()
                .filter(sum -> sum.getValue().size() > 0)
                .map(sum -> new Piece(sum.getValue(), sum.getKey()))
                .toList();
    }

    private static void add(
            Signomial value, @Nullable Cell cell, Set<Signomial> boundedBelow, Map<Cell, Signomial> sums) {
        if (cell == null) {
            return;
        }
        for (Condition band : cell.conditions()) {
            if (!band.isAbove() && boundedBelow.contains(band.form())) {
                Cell rest = cell.without(band);
                add(value, rest.and(Condition.beyond(band.form(), band.lower(), true)), boundedBelow, sums);
                add(value.times(-1), rest.and(Condition.beyond(band.form(), band.upper(), true)), boundedBelow, sums);
                return;
            }
        }
        sums.merge(cell, value, (one, other) -> one.plus(1, other));
    }

    /** The assets that its value and its conditions name, in rising order. */
    public int[] assets() {
        BitSet assets = value.assets();
        cell.conditions().forEach(condition -> assets.or(condition.form().assets()));
        return Vectors.places(assets.length(), assets::get);
    }

    /**
     * +1 if the piece is the positive part of its value, cut only by flat conditions, and -1 if it is minus such a
     * piece. It then bends at its one curved condition, and does not jump. Otherwise 0.
     */
    public int ramp() {
        List<Condition> curved = cell.curved();
        if (curved.size() != 1) {
            return 0;
        }
        Signomial margin = curved.get(0).margin();
        double ratio = value.coefficient(0) / margin.coefficient(0);
        return value.matches(margin.times(ratio)) ? (int) Math.signum(ratio) : 0;
    }
}
