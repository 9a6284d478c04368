package io.basketpricer.pricing.script;

import io.basketpricer.market.Law;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.lattice.Axis;
import io.basketpricer.numerics.lattice.Lattice;
import io.basketpricer.pricing.script.Extremes.Extreme;
import io.basketpricer.pricing.script.GridPlan.Date;
import io.basketpricer.pricing.script.GridPlan.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The steps of one level of refinement, and the nodes at the end of each. Nodes are log-prices less the logarithms of their
 * medians. An extreme is monitored at the ends of further steps, and taken {@code 0.5826·σ·√Δt} beyond the price seen
 * (Broadie, Glasserman and Kou 1997). That leaves a bias of order Δt, which halves from level to level.
 */
record Grid(GridLevel level, TimeSteps times, List<Step> steps) {
    /** -ζ(1/2)/√(2π). */
    static final double OVERSHOOT = 0.5825971579390106;

    /** At level 0, over the time that is watched. */
    static final int FIRST_MONITORINGS = 8;

    /** The numbers that one step's masses may take, and so may each scratch array: 16 MB. */
    static final int MOST_NUMBERS = 1 << 21;

    /** Some tens of megabytes of steps. */
    private static final int MOST_STEPS = 1 << 15;

    /** The least ratio of two axes' spacings at a kink: a node more in a panel of four. */
    private static final double STAGGER = 1.25;

    /**
     * One step, and the nodes at its end.
     *
     * @param lattice null if the step ends today
     * @param panels by asset
     */
    record Step(Date date, GridLevel level, @Nullable Lattice lattice, List<Panels> panels) {
        double nodes() {
            return panels.stream()
                    .mapToDouble(axis -> Arrays.stream(axis.sizes).sum() + 2)
                    .reduce(1, (a, b) -> a * b);
        }
    }

    /** One asset's panels: where they end, and their numbers of nodes. */
    record Panels(List<Edge> edges, int[] sizes) {}

    /** A breakpoint. A watched barrier has a side, and lies where the price is taken to reach it. */
    record Edge(double breakpoint, int side) {
        double at(double deviation) {
            return breakpoint - side * OVERSHOOT * deviation;
        }
    }

    /** Null if some step's covariance is singular, or there would be too many steps or nodes. */
    static @Nullable Grid of(GridPlan plan, GridLevel level) {
        Law dates = plan.steps().dates();
        double horizon =
                plan.windows().stream().mapToDouble(Window::until).max().orElse(0);
        double monitorings = plan.windows().stream()
                .mapToDouble(window -> horizon / longestStep(window, dates))
                .reduce(FIRST_MONITORINGS, Math::max);
        // A pillar or a dividend inside a step would spoil the bias's regular fall.
        Law coarse = plan.isWatched() ? dates.cutAtPillarsAndExDates() : dates;
        int parts = 1 << level.level();
        if (plan.isWatched() && !((monitorings + coarse.dates()) * parts <= MOST_STEPS)) {
            return null;
        }
        Law law = coarse.subdivided(horizon, (int) Math.ceil(monitorings), parts);
        var grid = new Grid(level, plan.steps().refinedTo(law), new ArrayList<>());
        for (int k = 0, date = 0; k < law.dates(); k++) {
            GridLevel own = level.ofStep(law, k);
            Lattice lattice = Lattice.of(grid.times.base().covariances(k), own.latticeResolution());
            if (lattice == null && law.time(k) > 0) {
                return null;
            }
            Date end = law.time(k) == dates.time(date) ? plan.dates().get(date++) : plan.before(date);
            grid.steps.add(new Step(end, own, lattice, new ArrayList<>()));
        }
        for (int k = 0; k < law.dates(); k++) {
            Step step = grid.steps.get(k);
            double[] spacings = grid.spacings(k);
            for (int i = 0; i < law.assets(); i++) {
                step.panels.add(grid.panels(k, i, spacings[i]));
            }
            if (step.nodes() > MOST_NUMBERS) {
                return null;
            }
        }
        return grid;
    }

    /** The correction holds only for steps whose deviation is less than the distance from the price to a barrier. */
    private static double longestStep(Window window, Law dates) {
        Extreme extreme = window.watch().extreme();
        int start = Arrays.binarySearch(dates.times(), window.from());
        double spread = start < 0 ? 0 : dates.deviation(start, extreme.asset());
        double spot = StrictMath.log(dates.spot(extreme.asset()));
        double distance = Arrays.stream(window.barriers())
                .filter(barrier -> spread > 0 || extreme.side() * (barrier - spot) > 0)
                .map(barrier -> Math.hypot(barrier - spot, spread))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        double deviation = dates.deviation(Arrays.binarySearch(dates.times(), window.until()), extreme.asset());
        return window.until() == 0 ? Double.POSITIVE_INFINITY : window.until() * Math.pow(distance / deviation, 2);
    }

    double nodes() {
        return steps.stream().mapToDouble(Step::nodes).sum();
    }

    /** By asset, the nodes at a step's end. Only the edges of watched barriers move with the law. */
    Axis[] axes(int k, BumpedLaw law) {
        Step step = steps.get(k);
        var axes = new Axis[law.spots.length];
        for (int i = 0; i < axes.length; i++) {
            Panels panels = step.panels.get(i);
            double[] edges = places(panels.edges, law.deviations[i][k]);
            // The mean of a normal variable that is known to exceed r is about r + 1/r.
            double tail = times.law().deviation(k, i) / step.level.truncation();
            axes[i] = step.lattice == null ? Axis.origin() : Axis.between(edges, panels.sizes, tail);
        }
        return axes;
    }

    private Panels panels(int k, int asset, double spacing) {
        Step step = steps.get(k);
        double deviation = times.base().deviations[asset][k];
        double total = times.law().deviation(k, asset);
        // A payment that grows with the price has its mean further up, by the variance.
        double lower = -step.level.truncation() * total;
        double upper = (step.level.truncation() + total) * total;
        double further = (step.level.outermost() - step.level.truncation()) * total;
        List<Edge> edges = new ArrayList<>();
        double previous = lower - further;
        for (Edge edge : breakpoints(k, asset)) {
            double place = edge.at(deviation);
            if (place > previous + 1e-12 && place < upper + further) {
                edges.add(edge);
                previous = place;
            }
        }
        // The tails are taken as linear from the outermost panels, so no breakpoint may be an end.
        double margin = 0.1 * deviation;
        double first = edges.isEmpty() ? lower : Math.min(lower, edges.get(0).at(deviation) - margin);
        edges.add(0, new Edge(first, 0));
        edges.add(new Edge(Math.max(upper, previous + margin), 0));
        return new Panels(edges, step.lattice == null ? new int[] {1} : Axis.sizes(places(edges, deviation), spacing));
    }

    /** Those of a step's events and of its watches, rising. */
    private List<Edge> breakpoints(int k, int asset) {
        Date date = steps.get(k).date;
        double median = StrictMath.log(times.base().medians[asset][k]);
        List<Edge> edges = new ArrayList<>();
        Arrays.stream(date.breakpoints()[asset]).forEach(log -> edges.add(new Edge(log - median, 0)));
        for (Window window : date.windows()) {
            Extreme extreme = window.watch().extreme();
            if (extreme.asset() == asset) {
                Arrays.stream(window.barriers()).forEach(log -> edges.add(new Edge(log - median, extreme.side())));
            }
        }
        edges.sort(Comparator.comparingDouble(edge -> edge.at(times.base().deviations[asset][k])));
        return edges;
    }

    /**
     * By asset, fine enough for a step and the next. A kink across the panels leaves an error of second order in the
     * spacing, and most of that cancels if the axes' nodes do not line up along it.
     */
    private double[] spacings(int k) {
        boolean kinked = steps.get(k).date.kinked();
        double density = steps.get(k).level.nodesPerDeviation(steps.size()) * (kinked ? level.kinkFactor() : 1);
        double[] spacings = Vectors.of(times.law().assets(), i -> Math.min(scale(k, i), scale(k + 1, i)) / density);
        int[] order = Vectors.descending(spacings);
        for (int n = 1; kinked && n < order.length; n++) {
            spacings[order[n]] = Math.min(spacings[order[n]], spacings[order[n - 1]] / STAGGER);
        }
        return spacings;
    }

    private double scale(int step, int asset) {
        Lattice lattice = step < steps.size() ? steps.get(step).lattice : null;
        return lattice == null ? Double.POSITIVE_INFINITY : lattice.scales()[asset];
    }

    private static double[] places(List<Edge> edges, double deviation) {
        return Vectors.of(edges.size(), e -> edges.get(e).at(deviation));
    }
}
