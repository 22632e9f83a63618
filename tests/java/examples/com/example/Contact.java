package com.example;

import java.io.Serializable;

public class Contact implements Serializable {
    private static final long serialVersionUID = 1;
    public String name = "Ada", fax = "555-0100";

    @Override
    public String toString() {
        return name + ", fax " + fax;
    }
}
