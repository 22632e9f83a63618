package shop;

/** Serializable only by way of the JDK, and with no declared UID. */
public class OutOfStock extends IllegalStateException {
    final String sku = "pen";

    public OutOfStock() {
        super("none left");
        setStackTrace(new StackTraceElement[0]);
    }
}
