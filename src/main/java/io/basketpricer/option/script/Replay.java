package io.basketpricer.option.script;

import io.basketpricer.Internal;
import io.basketpricer.option.script.ScriptException.Fault;
import java.util.ArrayList;
import java.util.List;

/** Runs a script on prices that are known, one date after another. */
@Internal
public final class Replay {
    private final CompiledScript script;
    private final Registers registers;
    private final double[] values;
    private final List<Payment> owed = new ArrayList<>();
    private int dates;

    public Replay(CompiledScript script) {
        this.script = script;
        registers = script.registers();
        values = script.first().clone();
    }

    /**
     * Runs the events of the next date. The extremes are that date's prices, which is right for today alone.
     *
     * @throws ScriptException if a payment is not finite, or a test for stopping has no value
     */
    public void advance(double[] prices) {
        for (int i = 0; i < prices.length; i++) {
            values[registers.price(i)] = prices[i];
            values[registers.lowest(i)] = prices[i];
            values[registers.highest(i)] = prices[i];
        }
        for (Call call : script.calls().get(dates++)) {
            if (!hasStopped()) {
                run(call);
            }
        }
    }

    public boolean hasStopped() {
        return values[registers.alive()] == 0;
    }

    /** The payments so far that are due today or later. */
    public List<Payment> owed() {
        return List.copyOf(owed);
    }

    /** Of every register. */
    public double[] values() {
        return values.clone();
    }

    private void run(Call call) {
        System.arraycopy(call.dateValues(), 0, values, registers.dateValue(0), call.dateValues().length);
        script.events().get(call.event()).run(values);
        double paid = values[registers.paid()];
        boolean undecided = Double.isNaN(values[registers.alive()]);
        if (undecided || !Double.isFinite(paid)) {
            String what = undecided ? "the test of a 'stop if' is NaN" : "the payment is " + paid;
            String message = "In event " + (call.event() + 1) + ", period " + (int) call.dateValues()[0] + ", " + what
                    + " at the prices in history. Look for a division by 0, or a root or logarithm of a negative"
                    + " number, here or in a name that was set earlier.";
            throw new ScriptException(List.of(Fault.inText("payoff-not-finite", call.event(), message)));
        }
        if (paid != 0 && call.paymentTime() >= 0) {
            owed.add(new Payment(call.paymentTime(), paid));
        }
    }
}
