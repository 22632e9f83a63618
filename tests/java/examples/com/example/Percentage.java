package com.example;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectInputValidation;
import java.io.Serializable;

public class Percentage implements Serializable, ObjectInputValidation {
    private static final long serialVersionUID = 1;
    public int value = 15;

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.registerValidation(this, 0);
        in.defaultReadObject();
    }

    @Override
    public void validateObject() throws InvalidObjectException {
        if (value < 0 || value > 100) {
            throw new InvalidObjectException(value + " is not a percentage");
        }
    }
}
