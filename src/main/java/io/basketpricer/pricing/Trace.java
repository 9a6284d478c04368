package io.basketpricer.pricing;

import io.basketpricer.numerics.Progress;
import io.basketpricer.pricing.core.Valuation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The price so far at up to 200 points of a computation, spread evenly over the logarithm of its evaluations. */
final class Trace {
    private static final int MOST_POINTS = 200;

    private List<Progress> points = new ArrayList<>();

    /** The least ratio between the evaluations of two neighbouring points. It is squared whenever the list is full. */
    private double spacing = 1.01;

    synchronized void add(Progress progress) {
        if (progress.estimate().finite()) {
            append(progress);
        }
        while (points.size() >= MOST_POINTS) {
            List<Progress> dense = points;
            points = new ArrayList<>();
            spacing *= spacing;
            dense.forEach(this::append);
        }
    }

    /** The points, with the result itself as the last. */
    synchronized List<Progress> endingWith(Valuation result) {
        var earlier = points.stream().filter(point -> point.evaluations() < result.evaluations());
        return Stream.concat(earlier, Stream.of(new Progress(1, result.evaluations(), result.price())))
                .toList();
    }

    private void append(Progress progress) {
        Progress last = points.isEmpty() ? null : points.get(points.size() - 1);
        if (last == null || progress.evaluations() > spacing * last.evaluations()) {
            points.add(progress);
        }
    }
}
