package shop;

import java.io.Serializable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Ordinary application classes. */
public final class Shop {
    private Shop() {}

    public enum Status { NEW, IN_TRANSIT }

    public static class Entity implements Serializable {
        private static final long serialVersionUID = 1;
        public long id;
        public String note;
    }

    public static class Order extends Entity {
        private static final long serialVersionUID = 2;
        public String note;
        public boolean giftWrapped;
        public float weight;
        public Long coupon;
        public Status status;
        public LocalDate due;
        public BigDecimal total;
        public int[] ratings;
        public List<Line> lines = new ArrayList<>();
        public Map<String, Object> extras = new LinkedHashMap<>();

        @Override
        public String toString() {
            return String.join(" ", "Order", "" + id, super.note, note, "" + giftWrapped, "" + weight, "" + coupon,
                    "" + status, "" + due, "" + total, Arrays.toString(ratings), "" + lines, "" + extras);
        }
    }

    public static class Line implements Serializable {
        private static final long serialVersionUID = 3;
        public String sku;
        public int quantity;

        public Line(String sku, int quantity) {
            this.sku = sku;
            this.quantity = quantity;
        }

        @Override
        public String toString() {
            return quantity + "x" + sku;
        }
    }

    public static class Person implements Serializable {
        private static final long serialVersionUID = 4;
        public String name;
        public Person spouse;

        public Person(String name) {
            this.name = name;
        }

        @Override
        public String toString() {
            return name + (spouse != null && spouse.spouse == this ? "+" + spouse.name : "");
        }
    }

    public static class Holder implements Serializable {
        private static final long serialVersionUID = 5;
        public Object first;
        public Line line;
        public Object second;

        public Holder(Object first, Line line, Object second) {
            this.first = first;
            this.line = line;
            this.second = second;
        }

        @Override
        public String toString() {
            String text = "Holder " + first + " " + line + " ";
            if (second instanceof Object[] items) {
                return text + Arrays.toString(items) + " " + (first == line) + " " + (items[0] == line);
            }
            return text + second + (first == second ? " same" : "");
        }
    }

    public static Order order() {
        var order = new Order();
        order.id = 7;
        ((Entity) order).note = "above";
        order.note = "below";
        order.giftWrapped = true;
        order.weight = 1.5f;
        order.status = Status.IN_TRANSIT;
        order.due = LocalDate.of(2024, 2, 29);
        order.total = new BigDecimal("19.90");
        order.ratings = new int[] {4, 5};
        order.lines.add(new Line("tea", 2));
        order.lines.add(new Line("cup", 1));
        order.extras.put("visits", 3);
        return order;
    }

    public static Person couple() {
        var ann = new Person("Ann");
        ann.spouse = new Person("Bob");
        ann.spouse.spouse = ann;
        return ann;
    }
}
