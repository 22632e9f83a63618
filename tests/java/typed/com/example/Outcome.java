package com.example;

import java.io.Serializable;
import java.util.List;

/** A generic sealed interface that holds its records. */
public sealed interface Outcome<T> extends Serializable {
    record One<T>(T value) implements Outcome<T> {}

    record Many<T>(List<T> values, boolean more) implements Outcome<T> {}

    record Nothing<T>() implements Outcome<T> {}
}
