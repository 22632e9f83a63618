import java.io.BufferedOutputStream;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Copies every class file of this JDK into a JAR, uncompressed, and prints how many there are. */
public class JdkImage {
    public static void main(String[] args) throws Exception {
        Path root = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules");
        try (var jar = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(Path.of(args[0]))));
                var files = Files.walk(root)) {
            var classes = files.filter(file -> file.toString().endsWith(".class")).distinct().toList();
            for (Path file : classes) {
                byte[] bytes = Files.readAllBytes(file);
                var checksum = new CRC32();
                checksum.update(bytes);
                var entry = new ZipEntry(root.relativize(file).toString());
                entry.setMethod(ZipEntry.STORED);
                entry.setSize(bytes.length);
                entry.setCrc(checksum.getValue());
                jar.putNextEntry(entry);
                jar.write(bytes);
            }
            System.out.print(classes.size());
        }
    }
}
