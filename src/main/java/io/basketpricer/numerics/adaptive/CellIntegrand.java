package io.basketpricer.numerics.adaptive;

/** A function that a {@link Mesh} integrates box by box. An instance keeps scratch arrays, so it serves one thread. */
public interface CellIntegrand {
    Cell integrate(Box box);

    /** How often the function has been evaluated so far. */
    long evaluations();

    /** The part of the error that no refinement removes. */
    double fixedError();
}
