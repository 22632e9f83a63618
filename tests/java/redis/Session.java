import static java.nio.charset.StandardCharsets.UTF_8;
import static testkit.Streams.deserialize;
import static testkit.Streams.serialize;

import com.example.shop.Cart;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * The web application's side: {@code write PORT ID} stores a session in the Redis on loopback as
 * Spring Session lays it out, and {@code read PORT ID} prints and deletes it.
 */
public class Session {
    private static InputStream in;
    private static OutputStream out;

    public static void main(String[] args) throws Exception {
        try (var socket = new Socket(InetAddress.getByName("127.0.0.1"), Integer.parseInt(args[1]))) {
            in = new BufferedInputStream(socket.getInputStream());
            out = socket.getOutputStream();
            String key = "spring:session:sessions:" + args[2];
            if (args[0].equals("write")) {
                write(key);
            } else {
                read(key);
            }
        }
    }

    static void write(String key) throws Exception {
        var cart = new Cart();
        cart.items.add("tea");
        cart.totalCents = 450;
        var profile = new HashMap<String, Object>(Map.of(
                "name", "Ann", "visits", 41, "locale", Locale.CANADA_FRENCH, "since", LocalDate.of(2024, 2, 29), "roles", List.of("buyer")));
        var session = Map.of(
                "creationTime", 1_700_000_000_000L, "lastAccessedTime", 1_700_000_000_000L, "maxInactiveInterval", 1800,
                "sessionAttr:cart", cart, "sessionAttr:profile", profile);
        for (var field : session.entrySet()) {
            call("HSET", key, field.getKey(), serialize(field.getValue()));
        }
        call("EXPIRE", key, "1800");
    }

    static void read(String key) throws Exception {
        long idle = (Long) field(key, "lastAccessedTime") - (Long) field(key, "creationTime");
        var cart = (Cart) field(key, "sessionAttr:cart");
        System.out.println("touched: " + (idle > 0));
        System.out.println("cart: " + cart.items + " " + cart.totalCents);
        new TreeMap<>((Map<?, ?>) field(key, "sessionAttr:profile"))
                .forEach((name, value) -> System.out.println(name + ": " + value + (value instanceof List ? "" : " " + value.getClass().getSimpleName())));
        call("DEL", key);
    }

    static Object field(String key, String name) throws Exception {
        return deserialize(call("HGET", key, name));
    }

    /** Sends a command, and gives the reply if it is a bulk string. */
    static byte[] call(Object... words) throws IOException {
        out.write(("*" + words.length + "\r\n").getBytes(UTF_8));
        for (Object word : words) {
            byte[] bytes = word instanceof String text ? text.getBytes(UTF_8) : (byte[]) word;
            out.write(("$" + bytes.length + "\r\n").getBytes(UTF_8));
            out.write(bytes);
            out.write("\r\n".getBytes(UTF_8));
        }
        var line = new StringBuilder();
        for (int c = in.read(); c != '\n' && c != -1; c = in.read()) {
            line.append((char) c);
        }
        String reply = line.toString().strip();
        if (reply.startsWith(":")) {
            return null;
        }
        if (!reply.matches("\\$\\d+")) {
            throw new IOException("Redis answered " + reply);
        }
        byte[] value = in.readNBytes(Integer.parseInt(reply.substring(1)));
        in.skipNBytes(2);
        return value;
    }
}
