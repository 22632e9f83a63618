package shop;

import java.io.Serializable;

public class Person implements Serializable {
    private static final long serialVersionUID = 3L;
    public String name;
    public Person spouse;
}
