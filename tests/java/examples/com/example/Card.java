package com.example;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;

public class Card implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MASK = 0x5a5a5a5a;
    public String holder = "Ada";
    public transient int pin = 1815;

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeInt(pin ^ MASK);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        pin = in.readInt() ^ MASK;
    }
}
