package shop;

import java.io.Serializable;

public abstract class Entity implements Serializable {
    private static final long serialVersionUID = 2L;
    public long id;
}
