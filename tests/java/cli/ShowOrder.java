import java.io.ObjectInputStream;
import shop.Order;

/** Reads an order from standard input and prints it. */
public class ShowOrder {
    public static void main(String[] args) throws Exception {
        var order = (Order) new ObjectInputStream(System.in).readObject();
        System.out.println(order.id + " " + order.customerName + " " + order.note + " " + order.status + " " + order.lines + " " + order.boxes);
    }
}
