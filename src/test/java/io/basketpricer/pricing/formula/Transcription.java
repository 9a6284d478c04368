package io.basketpricer.pricing.formula;

import io.basketpricer.ReferenceCase;
import io.basketpricer.option.FormulaOption;
import java.util.HashMap;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Writes the built-in option of a reference case as a formula. */
final class Transcription {
    private Transcription() {}

    static FormulaOption of(ReferenceCase reference) {
        JsonNode option = reference.request().get("option");
        var lists = new HashMap<String, double[]>();
        for (String name : new String[] {"weights", "upperBarriers"}) {
            if (option.has(name)) {
                lists.put(name, ReferenceCase.numbers(option.get(name)));
            }
        }
        String reduction = switch (reference.type()) {
            case "minimum" -> "min";
            case "maximum" -> "max";
            default -> "sum";
        };
        String underlying = reduction + (option.has("weights") ? "(weights * S)" : "(S)");
        String text = (option.get("right").asString().equals("call") ? "max(%s - strike, 0)" : "max(strike - %s, 0)")
                .formatted(underlying);
        return new FormulaOption(
                option.has("upperBarriers") ? "if(all(S <= upperBarriers), " + text + ", 0)" : text,
                Map.of("strike", option.get("strike").asDouble()),
                lists,
                reference.assets(),
                option.get("maturity").asDouble());
    }
}
