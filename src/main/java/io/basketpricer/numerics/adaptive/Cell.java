package io.basketpricer.numerics.adaptive;

/** A box of a mesh, with the integral over it and that integral's error indicator. Both are finite. */
public record Cell(Box box, double value, double error) {
    /** With an error of at least so much, unless it is known to be exact. */
    public Cell doubted(double least) {
        return error > 0 && error < least ? new Cell(box, value, least) : this;
    }
}
