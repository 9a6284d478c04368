package io.basketpricer.option.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/**
 * Nested minima and maxima, which pick one of their members: the least, a rank, or a value between a floor and a cap.
 * Whether a member is picked depends only on which of the others lie above it. A comparison {@code a < b} is the network
 * {@code min(a, b)}, or {@code max(a, b)}, asked from which side its pick came.
 */
final class Network {
    /** From {@link #undecided}: the member is picked, whatever the others are. */
    static final int PICKED = -1;

    private static final int NOT_PICKED = -2;

    /** A minimum or maximum of two earlier nodes, or a member: then {@code a} is its number. */
    private record Node(Op op, int a, int b) {}

    private final List<Node> nodes = new ArrayList<>();
    private final List<Integer> members = new ArrayList<>();
    private final int rightMembers;
    private final Op top;

    Network(Step[] steps, int root) {
        Step step = steps[root];
        if (step.op() != Op.LESS) {
            top = step.op();
            add(steps, root);
            rightMembers = 0;
            return;
        }
        // With the kind of extremum that is compared, one side of the comparison is a single cell.
        Op left = steps[step.a()].op();
        top = left == Op.MAX || (left != Op.MIN && steps[step.b()].op() == Op.MAX) ? Op.MAX : Op.MIN;
        // The right side's members come first, so that they are the lower in a tie, and a tie is not "less".
        int right = add(steps, step.b());
        rightMembers = members.size();
        nodes.add(new Node(top, add(steps, step.a()), right));
    }

    int size() {
        return members.size();
    }

    /** The step that is this member. */
    int member(int k) {
        return members.get(k);
    }

    /** Of one call of {@link #undecided}. */
    int cost() {
        return nodes.size();
    }

    /** Whether the comparison holds when this member is picked. */
    boolean isLess(int picked) {
        return (picked >= rightMembers) == (top == Op.MIN);
    }

    /**
     * A member whose side is still to be set, or a negative number once it is known whether the member is picked.
     *
     * @param sides by member: +1 if it lies above the picked one, -1 if below, and 0 if not yet known
     */
    int undecided(int picked, int[] sides) {
        int[] lowest = pick(picked, sides, -1);
        int[] highest = pick(picked, sides, 1);
        int node = nodes.size() - 1;
        if (lowest[node] > 0 || highest[node] < 0) {
            return NOT_PICKED;
        }
        if (lowest[node] == highest[node]) {
            return PICKED;
        }
        while (nodes.get(node).op.isExtremum()) {
            Node open = nodes.get(node);
            node = lowest[open.a] < highest[open.a] ? open.a : open.b;
        }
        return nodes.get(node).a;
    }

    /** The side of each node's value, with the unknown members all on one side. */
    private int[] pick(int picked, int[] sides, int unknown) {
        int[] values = new int[nodes.size()];
        for (int n = 0; n < values.length; n++) {
            Node node = nodes.get(n);
            values[n] = switch (node.op) {
                case MIN -> Math.min(values[node.a], values[node.b]);
                case MAX -> Math.max(values[node.a], values[node.b]);
                default -> node.a == picked ? 0 : sides[node.a] == 0 ? unknown : sides[node.a];
            };
        }
        return values;
    }

    /** Adds the nodes below a step, each after its operands, and returns the last. */
    private int add(Step[] steps, int root) {
        var numbers = new TreeMap<Integer, Integer>();
        var pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            int s = pending.pop();
            if (numbers.put(s, 0) == null && steps[s].isSelection()) {
                pending.addAll(List.of(steps[s].a(), steps[s].b()));
            }
        }
        for (var entry : numbers.entrySet()) {
            Step step = steps[entry.getKey()];
            entry.setValue(nodes.size());
            if (step.isSelection()) {
                nodes.add(new Node(step.op(), numbers.getOrDefault(step.a(), 0), numbers.getOrDefault(step.b(), 0)));
            } else {
                nodes.add(new Node(Op.PRICE, members.size(), 0));
                members.add(entry.getKey());
            }
        }
        return nodes.size() - 1;
    }
}
