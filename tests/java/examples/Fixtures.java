import com.example.*;
import testkit.Cases;
import testkit.Streams;

/** The values of the programs in examples/. */
public class Fixtures {
    static Order order() {
        var order = new Order();
        order.id = 1001;
        order.customerName = "Ada";
        order.status = Status.OPEN;
        order.lines.add(new Line("green tea", 2));
        order.lines.add(new Line("cup", 6));
        return order;
    }

    public static void main(String[] args) throws Exception {
        var cases = new Cases();
        cases.objects("order", order());
        var changed = order();
        changed.status = Status.READY_TO_SHIP;
        changed.lines.add(new Line("teapot", 1));
        changed.note = "packed in Rust";
        cases.objects("order-changed", changed);

        cases.objects("login", new Login());
        cases.objects("card", new Card());
        cases.objects("marriage", Partner.marry("Marie", "Pierre"));
        cases.objects("percentage", new Percentage());
        cases.objects("contact", new Contact());
        cases.question("show-contact", Streams::deserialize);

        var orange = new Colour();
        orange.name = "orange";
        orange.rgb = new byte[] {(byte) 0xff, (byte) 0xa5, 0};
        cases.objects("colour", orange);

        var marie = new Person();
        marie.name = "Marie";
        marie.spouse = new Person();
        marie.spouse.name = "Pierre";
        marie.spouse.spouse = marie;
        cases.objects("couple", marie);

        var printer = new Printer();
        printer.location = "hall";
        printer.online = true;
        cases.objects("printer", printer);

        var wallet = new Wallet();
        cases.objects("household", new Household(wallet, wallet));
        cases.main(args);
    }
}
