package com.example;

import java.io.Serializable;

public class Partner implements Serializable {
    private final String name;
    private Partner spouse;

    private Partner(String name, Partner spouse) {
        this.name = name;
        this.spouse = spouse;
    }

    public static Partner marry(String name, String spouseName) {
        var partner = new Partner(name, null);
        partner.spouse = new Partner(spouseName, partner);
        return partner;
    }

    private Object writeReplace() {
        return new Marriage(name, spouse.name);
    }

    private record Marriage(String name, String spouseName) implements Serializable {
        private Object readResolve() {
            return marry(name, spouseName);
        }
    }
}
