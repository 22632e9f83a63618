import static testkit.Streams.assertEquals;

import com.example.Event;
import com.example.Outcome;
import com.example.Payment;
import java.io.Serializable;
import java.util.ArrayList;
import testkit.Cases;

/** Classes that are the variants of an enum, or a tuple struct. */
class Variants {
    static void add(Cases cases) {
        equal(cases, "events", new ArrayList<>(Event.samples()));
        equal(cases, "outcomes", Values.list(
                new Outcome.One<>(1), new Outcome.Many<>(Values.list(2, 3), true), new Outcome.Nothing<>()));
        var opened = Event.samples().get(0);
        cases.objects("same-event", Values.list(opened, opened));

        var card = new Payment.Card();
        card.notes = Values.list("paid");
        cases.objects("payments", Values.list(
                card, new Payment.Refund(), new Payment.Voucher(), new Payment.Cash(), "on the house"));
        var negative = new Payment.Refund();
        negative.cents = -1;
        cases.objects("negative-refund", negative);
        cases.objects("receipt", new Payment.Receipt(new Payment.Cash(), Payment.Channel.SHOP, new Event[] {opened}));

        equal(cases, "numbered", new Numbered("x", 2, 3.5));
        equal(cases, "half-named", new HalfNamed(1, 2));
        cases.question("text", bytes -> testkit.Streams.deserialize(bytes));
    }

    /** An object that Java must find equal to the one that it reads. */
    static void equal(Cases cases, String name, Object object) {
        cases.stream(name, out -> out.writeObject(object), in -> assertEquals(object, in.readObject()));
    }
}

record Numbered(String value0, int value1, double value3) implements Serializable {}

record HalfNamed(int first, int value) implements Serializable {}
