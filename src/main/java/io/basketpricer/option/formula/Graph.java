package io.basketpricer.option.formula;

import io.basketpricer.Internal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A program under construction. An {@code int} here is the number of a step. Constants are folded, and a step that is
 * asked for twice is made once. Sums and quotients keep the order in which they were written, so that a price that sits
 * exactly on a barrier, as it may at expiry, falls on the side that the text says.
 *
 * <p>As an algebra it takes in other programs, as when a script's events are written out on all its dates.
 */
@Internal
public final class Graph implements Program.Algebra<Integer> {
    /** Whole powers up to this one are repeated squarings, which also serve negative bases. */
    private static final int LARGEST_WHOLE_POWER = 1024;

    private final List<Step> steps = new ArrayList<>();
    private final Map<Step, Integer> numbers = new HashMap<>();
    private final Map<List<Integer>, int[]> sortedLists = new HashMap<>();
    private final int zero = constant(0);
    private final int one = constant(1);
    private long cost;

    /** Of all steps so far, in additions. */
    public long cost() {
        return cost;
    }

    boolean isTooLarge() {
        return cost > Formula.MAX_OPERATIONS;
    }

    /** Counts work that was done elsewhere against the same limit. */
    public void charge(long operations) {
        cost += operations;
    }

    @Override
    public Integer constant(double value) {
        return intern(new Step(Op.CONSTANT, 0, 0, 0, value + 0.0, value == 0 || value == 1));
    }

    public int price(int asset) {
        return intern(Step.price(asset));
    }

    /** A register that is known to hold 1 or 0. */
    int flag(int register) {
        return intern(new Step(Op.PRICE, 0, 0, 0, register, true));
    }

    /** NaN for a step that is no constant. */
    double constantValue(int step) {
        return isConstant(step) ? steps.get(step).number() : Double.NaN;
    }

    @Override
    public Integer apply(Op op, Integer a, Integer b, Integer c) {
        return op == Op.IF ? choose(a, b, c) : op.operands() == 1 ? apply(op, a) : apply(op, a, b);
    }

    int apply(Op op, int a) {
        return op == Op.ABS && isTruth(a) ? a : make(op, a, zero, zero);
    }

    int apply(Op op, int a, int b) {
        boolean givesA = switch (op) {
            case ADD, SUBTRACT -> b == zero;
            case MULTIPLY, DIVIDE -> b == one;
            default -> op.isExtremum() && a == b;
        };
        boolean givesB = switch (op) {
            case ADD -> a == zero;
            case MULTIPLY -> a == one;
            default -> op == Op.LESS && a == zero && isTruth(b);
        };
        return givesA ? a : givesB ? b : make(op, a, b, zero);
    }

    int negate(int a) {
        return apply(Op.SUBTRACT, zero, a);
    }

    int power(int base, int exponent) {
        double p = constantValue(exponent);
        if (isConstant(base) || p == 0 || !(Math.abs(p) <= LARGEST_WHOLE_POWER)) {
            return apply(Op.POWER, base, exponent);
        }
        if (p == 0.5) {
            return apply(Op.SQRT, base);
        }
        if (p != Math.rint(p)) {
            return apply(Op.EXP, apply(Op.MULTIPLY, apply(Op.LOG, base), exponent));
        }
        int whole = (int) Math.abs(p);
        int result = base;
        for (int bit = Integer.highestOneBit(whole) >> 1; bit > 0; bit >>= 1) {
            result = apply(Op.MULTIPLY, result, result);
            result = (whole & bit) == 0 ? result : apply(Op.MULTIPLY, result, base);
        }
        return p > 0 ? result : apply(Op.DIVIDE, one, result);
    }

    /** 1 where the number is not 0. */
    int test(int a) {
        return apply(Op.LESS, zero, apply(Op.ABS, a));
    }

    int not(int a) {
        return apply(Op.SUBTRACT, one, test(a));
    }

    int differs(int a, int b) {
        return test(apply(Op.SUBTRACT, a, b));
    }

    /** The right side counts only where the left is true, so that the left can guard it. */
    int and(int a, int b) {
        return choose(a, test(b), zero);
    }

    int or(int a, int b) {
        return choose(a, one, test(b));
    }

    int choose(int condition, int then, int otherwise) {
        int test = test(condition);
        return test == one ? then : test == zero ? otherwise : make(Op.IF, test, then, otherwise);
    }

    /**
     * The members in rising order, by Batcher's odd-even merge sort. It is a fixed network of minima and maxima, so it
     * needs no branches on a block, and its bounds on intervals are exact.
     */
    int[] sorted(int[] members) {
        return sortedLists.computeIfAbsent(Arrays.stream(members).boxed().toList(), key -> {
            int[] list = members.clone();
            for (int run = 1; run < list.length; run *= 2) {
                for (int gap = run; gap > 0; gap /= 2) {
                    for (int i = gap % run; i + gap < list.length; i++) {
                        if ((i - gap % run) / gap % 2 == 0 && i / (2 * run) == (i + gap) / (2 * run)) {
                            int smaller = apply(Op.MIN, list[i], list[i + gap]);
                            list[i + gap] = apply(Op.MAX, list[i], list[i + gap]);
                            list[i] = smaller;
                        }
                    }
                }
            }
            return list;
        });
    }

    /** The formula whose value is that step, on this many prices. */
    public Formula formula(int result, int assets) {
        return new Formula(program(result), IntStream.rangeClosed(1, assets).toArray());
    }

    Program program(int result) {
        return program(new TreeMap<>(Map.of(0, result)));
    }

    /**
     * The steps that the results need, renumbered. They are in depth-first order, which finishes one member of a list
     * before the next and so keeps few values alive. The stack is explicit because a long sum is thousands of steps deep.
     *
     * @param written the step that each written register gets
     */
    Program program(SortedMap<Integer, Integer> written) {
        int[] renumbered = new int[steps.size()];
        Arrays.fill(renumbered, -1);
        var needed = new ArrayList<Step>();
        var pending = new ArrayDeque<>(written.values());
        while (!pending.isEmpty()) {
            if (renumbered[pending.element()] >= 0) {
                pending.pop();
                continue;
            }
            Step step = steps.get(pending.element());
            int[] operands = new int[3];
            int ready = 0;
            for (; ready < step.op().operands() && renumbered[step.operand(ready)] >= 0; ready++) {
                operands[ready] = renumbered[step.operand(ready)];
            }
            if (ready < step.op().operands()) {
                pending.push(step.operand(ready));
            } else {
                renumbered[pending.pop()] = needed.size();
                needed.add(new Step(step.op(), operands[0], operands[1], operands[2], step.number(), step.isTruth()));
            }
        }
        int[] writes = written.keySet().stream().mapToInt(Integer::intValue).toArray();
        int[] results = written.values().stream().mapToInt(s -> renumbered[s]).toArray();
        return new Program(needed.toArray(Step[]::new), writes, results);
    }

    private int make(Op op, int a, int b, int c) {
        if (isConstant(a) && isConstant(b) && isConstant(c)) {
            return constant(op.apply(constantValue(a), constantValue(b), constantValue(c)));
        }
        boolean truth = switch (op) {
            case SUBTRACT -> a == one && isTruth(b);
            case MIN, MAX, MULTIPLY -> isTruth(a) && isTruth(b);
            case IF -> isTruth(b) && isTruth(c);
            default -> op == Op.LESS;
        };
        return intern(new Step(op, a, b, c, 0, truth));
    }

    private boolean isConstant(int step) {
        return steps.get(step).op() == Op.CONSTANT;
    }

    private boolean isTruth(int step) {
        return steps.get(step).isTruth();
    }

    private int intern(Step step) {
        Integer known = numbers.putIfAbsent(step, steps.size());
        if (known != null) {
            return known;
        }
        steps.add(step);
        cost += step.op().cost();
        return steps.size() - 1;
    }
}
