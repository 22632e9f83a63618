package shop;

import java.io.Serializable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

public class Order extends Entity {
    private static final long serialVersionUID = 7L;

    public enum Status { OPEN, IN_TRANSIT, LOST { @Override public String toString() { return "?"; } } }

    public record Line(String sku, int quantity, BigDecimal price) implements Serializable {}

    public interface Payment extends Serializable {}

    public static class Card implements Payment {
        String number = "4111";
    }

    public static class Voucher implements Payment {
        private static final long serialVersionUID = 1L;
        long cents = 500;
    }

    public String customerName;
    public String note;
    public Status status = Status.IN_TRANSIT;
    public LocalDate placed = LocalDate.of(2024, 2, 29);
    public List<Line> lines = new ArrayList<>();
    public List<Payment> payments = new ArrayList<>();
    public LinkedList<Integer> boxes = new LinkedList<>();
    public Map<String, Long> counters = new TreeMap<>();
    public byte[] token = {1, 2, (byte) 0xff};
    public transient String password = "secret";
}
