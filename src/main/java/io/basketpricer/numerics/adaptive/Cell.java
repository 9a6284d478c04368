package io.basketpricer.numerics.adaptive;

/** A box of a mesh, with the integral over it and that integral's error indicator. Both are finite. */
public record Cell(Box box, double value, double error) {}
