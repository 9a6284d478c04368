package io.basketpricer.contract.translation;

import io.basketpricer.contract.reading.Faults;
import org.jspecify.annotations.Nullable;

/** Checks the settings of one method, which are the members of one JSON object. */
record Settings(String pointer, Faults faults) {
    /** Notes a count that was given, and is outside its range. */
    void within(String name, @Nullable Number value, long least, long most) {
        if (value != null && (value.longValue() < least || value.longValue() > most)) {
            faults.add(
                    "out-of-range",
                    pointer + "/" + name,
                    "Got " + value + ". Give a whole number from " + least + " to " + most + ".");
        }
    }

    /** Notes a setting that was given, and belongs to other types. */
    void onlyFor(String types, String name, @Nullable Object value) {
        if (value != null) {
            faults.forbid(
                    value,
                    pointer + "/" + name,
                    name + " applies only to " + types + ". Remove it, or change " + pointer + "/type.");
        }
    }
}
