import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.function.Consumer;
import testkit.Streams;

/** Writes one stream of cases for each version of a library whose JARs are in /usr/share/java or JAVASER_JARS. */
public final class Fixtures {
    private static String dir;

    public static void main(String[] args) throws Exception {
        dir = args[0];
        write("jdk", Jdk::cases);
        write("guava-14", Guava::cases, "guava-14.0.1");
        write("guava-31", Guava::cases, "guava-31.1-jre");
        write("guava-33", Guava::cases, "guava-33.6.0-jre", "failureaccess-1.0.3");
        write("scala-2.11", Scala::cases, "scala-library-2.11.12");
        write("scala-2.12", Scala::cases, "scala-library-2.12.18");
        write("scala-2.13", Scala::cases, "scala-library-2.13.18");
        write("kotlin-1.3", Languages::kotlin, "kotlin-stdlib-1.3.31");
        write("kotlin-2.3", Languages::kotlin, "kotlin-stdlib-2.3.10-RC");
        write("clojure-1.11", Languages::clojure, "clojure", "spec.alpha", "core.specs.alpha");
        write("hibernate-3.6", Frameworks::hibernate, "hibernate-core", "slf4j-api", "slf4j-nop", "dom4j", "geronimo-jta-1.2-spec");
        write("spring-4.3", Frameworks::spring, "spring3-core", "spring3-context", "spring3-messaging", "commons-logging");
        write("quartz-2.3", Frameworks::quartz, "quartz2");
        write("shiro-1.3", Frameworks::shiro, "shiro-core", "slf4j-api", "slf4j-nop");
        write("log4j-1.2", Frameworks::log4j, "log4j-1.2");
        write("logback-1.2", Frameworks::logback, "logback-classic", "logback-core", "slf4j-api");
        write("commons-collections-3.2", Commons::collections, "commons-collections3");
        write("commons-collections-4.2", Commons::collections, "commons-collections4-4.2");
        write("commons-collections-4.5", Commons::collections, "commons-collections4-4.5.0");
        write("commons-lang-3.12", Commons::lang, "commons-lang3-3.12.0");
        write("commons-lang-3.20", Commons::lang, "commons-lang3-3.20.0");
        write("fastutil-8.5", Commons::fastutil, "fastutil");
        write("joda-2.10", Values::joda, "joda-time");
        write("joda-2.14", Values::joda, "joda-time-2.14.1");
        write("jackson-2.14", Values::jackson, "jackson-databind", "jackson-core", "jackson-annotations");
        write("jackson-2.21", Values::jackson, "jackson-databind-2.21.2", "jackson-core-2.21.2", "jackson-annotations-2.21");
    }

    private static void write(String name, Consumer<Library> cases, String... jars) throws Exception {
        String folders = System.getenv().getOrDefault("JAVASER_JARS", "") + File.pathSeparator + "/usr/share/java";
        var urls = new ArrayList<URL>();
        for (String jar : jars) {
            int before = urls.size();
            for (String folder : folders.split(File.pathSeparator)) {
                Path path = Path.of(folder, jar + ".jar");
                if (Files.exists(path)) urls.add(path.toUri().toURL());
            }
            if (urls.size() == before) {
                System.err.println(name + " is kept as it is: there is no " + jar + ".jar");
                return;
            }
        }
        var loader = new URLClassLoader(urls.toArray(URL[]::new));
        Thread.currentThread().setContextClassLoader(loader);
        var library = new Library(name.substring(name.lastIndexOf('-') + 1), loader);
        cases.accept(library);
        Streams.save(dir, name, Streams.stream(out -> {
            for (Object item : library.cases) out.writeObject(item);
        }));
    }
}
