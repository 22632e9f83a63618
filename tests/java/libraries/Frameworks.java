import java.io.Serializable;
import java.util.*;

/** Hibernate, Spring, Quartz, Shiro and the loggers. */
final class Frameworks {
    static class Order implements Serializable {
        private static final long serialVersionUID = 1;
        List<?> lines;
    }

    static class Line implements Serializable {
        private static final long serialVersionUID = 1;
        Order order;
    }

    static void hibernate(Library l) {
        String p = "org.hibernate.collection.Persistent";
        for (String type : List.of("Bag", "List", "IdentifierBag")) l.lists(type, Library.FEW_SIZES, items -> l.make(p + type, null, items));
        l.lists("Set", Library.FEW_SIZES, items -> l.make(p + "Set", null, new HashSet<>(items)));
        l.lists("SortedSet", Library.FEW_SIZES, items -> l.make(p + "SortedSet", null, new TreeSet<>(items)));
        l.maps("Map", Library.FEW_SIZES, entries -> l.make(p + "Map", null, entries));
        l.maps("SortedMap", Library.FEW_SIZES, entries -> l.make(p + "SortedMap", null, new TreeMap<>(entries)));
        for (String type : List.of("Bag", "Set", "Map")) l.raw("unloaded " + type, l.make(p + type));

        var order = new Order();
        var lines = new ArrayList<>(List.of(new Line(), new Line()));
        lines.forEach(line -> line.order = order);
        order.lines = (List<?>) l.make(p + "Bag", null, lines);
        Library.call(order.lines, "setOwner", order);
        l.raw("entity", order);

        // Each line has an order of its own below it.
        var deep = new Order();
        deep.lines = List.of();
        for (int depth = 0; depth < 100; depth++) {
            var line = new Line();
            line.order = deep;
            deep = new Order();
            deep.lines = (List<?>) l.make(p + "Bag", null, new ArrayList<>(List.of(line)));
        }
        l.raw("deep entity", deep);
    }

    static void spring(Library l) {
        l.maps("LinkedCaseInsensitiveMap", Library.FEW_SIZES, entries -> Library.filled(l.make("org.springframework.util.LinkedCaseInsensitiveMap", Locale.ROOT), entries));
        l.maps("LinkedMultiValueMap", Library.FEW_SIZES, entries -> {
            Object map = l.make("org.springframework.util.LinkedMultiValueMap");
            entries.forEach((key, value) -> Library.call(map, "add", key, value));
            return map;
        });
        l.add("adapter", l.of("org.springframework.util.CollectionUtils", "toMultiValueMap", new HashMap<>(Map.of("a", Library.items(2)))));
        l.maps("MessageHeaders", Library.FEW_SIZES, entries -> l.make("org.springframework.messaging.MessageHeaders", entries, new UUID(1, 2), 3L));
        l.add("NullValue", l.make("org.springframework.cache.support.NullValue"), null);
    }

    static void quartz(Library l) {
        l.maps("JobDataMap", Library.SIZES, entries -> l.make("org.quartz.JobDataMap", entries));
    }

    static void shiro(Library l) {
        for (boolean full : new boolean[] {false, true}) {
            Object session = l.make("org.apache.shiro.session.mgt.SimpleSession");
            var fields = new LinkedHashMap<String, Object>();
            if (full) fields.put("id", "sid-1");
            fields.put("startTimestamp", new Date(1000));
            if (full) fields.put("stopTimestamp", new Date(3000));
            fields.put("lastAccessTime", new Date(2000));
            fields.put("timeout", full ? 1800000L : 0L);
            fields.put("expired", full);
            if (full) fields.putAll(Map.of("host", "10.0.0.1"));
            if (full) fields.put("attributes", Library.entries(2));
            fields.forEach((name, value) -> Library.call(session, "set" + name.substring(0, 1).toUpperCase() + name.substring(1), value));
            for (String name : List.of("id", "stopTimestamp", "host", "attributes")) fields.putIfAbsent(name, null);
            l.add(full ? "record full session" : "record new session", session, fields);
        }
        String principals = "org.apache.shiro.subject.SimplePrincipalCollection";
        l.add("record principals", l.make(principals, "ann", "realm"), Library.plain(Map.of("realmPrincipals", Map.of("realm", Set.of("ann")))));
        l.add("record no principals", l.make(principals), Collections.singletonMap("realmPrincipals", null));
    }

    static void log4j(Library l) {
        Object logger = l.of("org.apache.log4j.Logger", "getLogger", "app");
        for (String level : List.of("TRACE", "DEBUG", "INFO", "WARN", "ERROR", "FATAL")) {
            Object event = l.make("org.apache.log4j.spi.LoggingEvent", "app", logger, 5L, l.constant("org.apache.log4j.Level", level), "hello", null);
            l.add("record " + level, event, new HashMap<>(Map.of("level", level, "renderedMessage", "hello", "timeStamp", 5L)));
        }
    }

    static void logback(Library l) {
        String p = "ch.qos.logback.classic.";
        Object logger = Library.call(l.make(p + "LoggerContext"), "getLogger", "app");
        for (String level : List.of("TRACE", "DEBUG", "INFO", "WARN", "ERROR")) {
            Object[] arguments = level.equals("WARN") ? new Object[] {"ann", null, 7} : null;
            Object event = l.make(p + "spi.LoggingEvent", "app", logger, l.constant(p + "Level", level), "hello {}", null, arguments);
            var fields = new HashMap<String, Object>(Map.of("level", level, "message", "hello {}"));
            fields.put("argumentArray", arguments == null ? null : new ArrayList<>(Arrays.asList("ann", null, "7")));
            l.add("record " + level, l.of(p + "spi.LoggingEventVO", "build", event), fields);
        }
    }
}
