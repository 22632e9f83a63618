package com.example;

import java.io.Serializable;
import java.util.List;

/** A sealed interface of records. */
public sealed interface Event extends Serializable {
    static List<Event> samples() {
        return List.of(new Opened("ada", 7), new Renamed("log"), new Closed(), new Moved(3, -4),
                new Undone(new Opened("bob", 8)), new Legacy());
    }

    record Legacy() implements Event {
        private static final long serialVersionUID = 5;
    }
}

record Opened(String owner, long at) implements Event {}

record Renamed(String newName) implements Event {}

record Closed() implements Event {}

record Moved(int value0, int value1) implements Event {}

record Undone(Event event) implements Event {}
