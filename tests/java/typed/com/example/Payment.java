package com.example;

import java.io.Serializable;
import java.util.Collection;

/** Ordinary classes behind one interface. */
public interface Payment extends Serializable {
    class Charge implements Payment {
        private static final long serialVersionUID = 1;
        public long cents = 250;
    }

    class Card extends Charge {
        private static final long serialVersionUID = 2;
        String PAN = "4111";
        String[] holders = {"ada"};
        public Collection<?> notes;
        Integer attempts;
        transient int pin = 1234;
    }

    class Refund extends Charge {
        private static final long serialVersionUID = 3;
    }

    /** Its UID is computed, from its interfaces too. */
    class Voucher implements Serializable {
        private String value = "v-1";
    }

    class Cash implements Payment {
        private static final long serialVersionUID = 4;
    }

    enum Channel {
        SHOP
    }

    record Receipt(Payment payment, Channel channel, Event[] events) implements Serializable {}
}
