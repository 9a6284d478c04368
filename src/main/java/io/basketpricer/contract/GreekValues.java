package io.basketpricer.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonSerialize;

/** The Greeks, or their error estimates. One that was not asked for is null; an unknown entry is NaN, and null in JSON. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@Schema(
        description =
                "The Greeks that were asked for, or bounds on their absolute errors. An entry that does not exist,"
                        + " or was not reached in time, is null, with a warning.")
public record GreekValues(
        @ArraySchema(arraySchema = @Schema(description = "∂V/∂S for each asset, per unit of its spot."))
        @JsonSerialize(using = UnknownAsNull.class)
        double @Nullable [] delta,

        @ArraySchema(arraySchema = @Schema(description = "∂²V/∂S∂S for each pair of assets, per unit of each spot."))
        @JsonSerialize(using = UnknownAsNull.class)
        double @Nullable [][] gamma,

        @ArraySchema(arraySchema = @Schema(description = "For each asset, per 1.00 of its volatility."))
        @JsonSerialize(using = UnknownAsNull.class)
        double @Nullable [] vega,

        @Schema(description = "-∂V/∂T, per year.") @JsonSerialize(using = UnknownAsNull.class) @Nullable
        Double theta,

        @Schema(description = "Per 1.00 of the rate.") @JsonSerialize(using = UnknownAsNull.class) @Nullable
        Double rho,

        @ArraySchema(
                arraySchema =
                        @Schema(
                                description =
                                        "For each pair, per 1.00 of its correlation, with both entries moved together; 0 on the diagonal."))
        @JsonSerialize(using = UnknownAsNull.class)
        double @Nullable [][] correlation) {

    /** Writes a number, a vector or a matrix. A million boxed entries would take three times the memory. */
    static final class UnknownAsNull extends ValueSerializer<Object> {
        @Override
        public void serialize(Object value, JsonGenerator json, SerializationContext context) {
            if (value instanceof Double number) {
                write(number, json);
                return;
            }
            json.writeStartArray();
            if (value instanceof double[] vector) {
                for (double entry : vector) {
                    write(entry, json);
                }
            } else {
                for (double[] row : (double[][]) value) {
                    serialize(row, json, context);
                }
            }
            json.writeEndArray();
        }

        private static void write(double number, JsonGenerator json) {
            if (Double.isFinite(number)) {
                json.writeNumber(number);
            } else {
                json.writeNull();
            }
        }
    }
}
