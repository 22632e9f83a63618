import java.io.Serializable;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.rmi.Remote;
import java.rmi.RemoteException;
import java.rmi.registry.LocateRegistry;
import java.rmi.server.RMIServerSocketFactory;
import java.rmi.server.UnicastRemoteObject;

/** The server for the example rmi_client. Prints its port, and runs until its input ends. */
public class QuoteServer {
    public record Request(String item, int quantity) implements Serializable {}

    public record Quote(String description, long cents) implements Serializable {}

    public interface Quotes extends Remote {
        Quote quote(Request request) throws RemoteException;
    }

    static final Quotes QUOTES = request -> {
        if (request.quantity <= 0) throw new IllegalArgumentException("nothing was ordered");
        return new Quote(request.quantity + " x " + request.item, 1250L * request.quantity);
    };

    public static void main(String[] args) throws Exception {
        // By default RMI listens on every interface and advertises the machine's own address.
        System.setProperty("java.rmi.server.hostname", "127.0.0.1");
        var socket = new ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"));
        RMIServerSocketFactory loopback = port -> socket;
        int port = socket.getLocalPort();
        var registry = LocateRegistry.createRegistry(port, null, loopback);
        registry.bind("quotes", UnicastRemoteObject.exportObject(QUOTES, port, null, loopback));
        System.out.println(port);
        System.in.readAllBytes();
        System.exit(0);
    }
}
