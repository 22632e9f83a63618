package kept;

import java.io.Serializable;

/** It has no hook, but its subclass writes its field. */
public abstract class Identified implements Serializable {
    private static final long serialVersionUID = 1L;

    public transient String id = "sid-1";
}
