package com.example;

import java.io.Serializable;

public class Person implements Serializable {
    private static final long serialVersionUID = 1;
    public String name;
    public Person spouse;
}
