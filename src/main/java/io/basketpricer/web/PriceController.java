package io.basketpricer.web;

import io.basketpricer.contract.BatchResult;
import io.basketpricer.contract.PriceResult;
import io.basketpricer.service.PricingService;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** The routes that price at once. */
@RestController
@RequestMapping(path = "/v1/prices", produces = MediaType.APPLICATION_JSON_VALUE)
@Tag(name = "Prices", description = "Price now, and wait for the answer.")
@ApiResponse(responseCode = "400", ref = "#/components/responses/400")
@ApiResponse(responseCode = "413", ref = "#/components/responses/413")
@ApiResponse(responseCode = "415", ref = "#/components/responses/415")
@ApiResponse(responseCode = "422", ref = "#/components/responses/422")
@ApiResponse(responseCode = "503", ref = "#/components/responses/503")
final class PriceController {
    private final RequestBodies bodies;
    private final PricingService pricing;

    PriceController(RequestBodies bodies, PricingService pricing) {
        this.bodies = bodies;
        this.pricing = pricing;
    }

    @PostMapping
    @Operation(
            operationId = "price",
            summary = "Price one option",
            description = "At the time limit the answer is the best result so far, with a warning.")
    @RequestBody(ref = "#/components/requestBodies/PriceRequest")
    @ApiResponse(responseCode = "200", description = "The price. Check `converged` and `warnings`.")
    PriceResult price(HttpServletRequest http) {
        return bodies.withPriceRequest(http, pricing::quote);
    }

    @PostMapping("/batch")
    @Operation(
            operationId = "priceBatch",
            summary = "Price up to 1,000 options",
            description = "The requests are spread over the cores. The answer may hold up to two million numbers.")
    @RequestBody(ref = "#/components/requestBodies/BatchRequest")
    @ApiResponse(responseCode = "200", description = "A result or a problem for each request, in order.")
    BatchResult priceBatch(HttpServletRequest http) {
        return bodies.withBatch(http, pricing::batch);
    }
}
