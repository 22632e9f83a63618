package shop;

/** Not serializable. */
public class Clerk implements Runnable {
    @Override
    public void run() {}
}
