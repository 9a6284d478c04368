package io.basketpricer.option;

import io.basketpricer.Internal;
import io.basketpricer.market.Law;
import io.basketpricer.market.Model;
import io.basketpricer.option.formula.Program;
import io.basketpricer.option.script.Call;
import io.basketpricer.option.script.CompiledScript;
import io.basketpricer.option.script.Payment;
import io.basketpricer.option.script.Registers;
import io.basketpricer.option.script.Replay;
import java.util.List;

/**
 * What is left of a script once its past is replayed. If that is nothing, the law has one fixed date without calls.
 *
 * @param calls one list for each date of the law, in the order of the events
 * @param start every register's value today; the trade is alive in it
 * @param owed payments of the past dates that are due today or later
 */
@Internal
public record ResolvedScript(
        Law law,
        Registers registers,
        List<Program> events,
        List<List<Call>> calls,
        double[] start,
        List<Payment> owed) {
    public static ResolvedScript of(Model model, Product.Script product) {
        CompiledScript script = product.script();
        var replay = new Replay(script);
        double[][] fixings = product.observations().fixings();
        for (double[] prices : fixings) {
            replay.advance(prices);
        }
        double[] open = product.observations().open();
        boolean over = replay.hasStopped() || open.length == 0;
        double[] start = replay.values();
        start[script.registers().paid()] = 0;
        start[script.registers().alive()] = 1;
        return new ResolvedScript(
                over ? Law.fixed(model, model.spots()) : Law.of(model, open),
                script.registers(),
                script.events(),
                over ? List.of(List.of()) : script.calls().subList(fixings.length, fixings.length + open.length),
                start,
                replay.owed());
    }
}
