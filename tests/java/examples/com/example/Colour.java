package com.example;

import java.io.Externalizable;
import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectOutput;

public class Colour implements Externalizable {
    private static final long serialVersionUID = 1;
    public String name;
    public byte[] rgb = new byte[3];

    @Override
    public void writeExternal(ObjectOutput out) throws IOException {
        out.writeUTF(name);
        out.write(rgb);
    }

    @Override
    public void readExternal(ObjectInput in) throws IOException {
        name = in.readUTF();
        in.readFully(rgb);
    }
}
