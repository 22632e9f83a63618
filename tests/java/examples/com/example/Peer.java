package com.example;

import java.io.EOFException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The Java end of examples/socket.rs: {@code server}, {@code client PORT}, or {@code crowd PORT COUNT}. */
public class Peer {
    record Request(int[] numbers) implements Serializable {}

    record Reply(long sum) implements Serializable {}

    public static void main(String[] args) throws Exception {
        var loopback = InetAddress.getByName("127.0.0.1");
        if (args[0].equals("server")) {
            try (var listener = new ServerSocket(0, 1, loopback)) {
                System.out.println(listener.getLocalPort());
                serve(listener.accept());
            }
        } else if (args[0].equals("crowd")) {
            System.out.println(crowd(loopback, Integer.parseInt(args[1]), Integer.parseInt(args[2])));
        } else {
            System.out.println(call(new Socket(loopback, Integer.parseInt(args[1]))));
        }
    }

    static void serve(Socket socket) throws Exception {
        try (socket) {
            var out = new ObjectOutputStream(socket.getOutputStream());
            var in = new ObjectInputStream(socket.getInputStream());
            while (true) {
                var request = (Request) in.readObject();
                out.writeObject(new Reply(Arrays.stream(request.numbers).asLongStream().sum()));
                out.flush();
            }
        } catch (EOFException done) {
            // The client has hung up.
        }
    }

    /** Makes so many connections, fifty open at a time, and counts each answer. */
    static Map<List<Long>, Integer> crowd(InetAddress host, int port, int count) throws Exception {
        var answers = new HashMap<List<Long>, Integer>();
        for (int done = 0; done < count; done += 50) {
            var sockets = new ArrayList<Socket>();
            while (sockets.size() < 50) {
                sockets.add(new Socket(host, port));
            }
            for (Socket socket : sockets) {
                socket.setTcpNoDelay(true);
                answers.merge(call(socket), 1, Integer::sum);
            }
        }
        return answers;
    }

    static List<Long> call(Socket socket) throws Exception {
        try (socket) {
            var out = new ObjectOutputStream(socket.getOutputStream());
            var in = new ObjectInputStream(socket.getInputStream());
            var sums = new ArrayList<Long>();
            for (int[] numbers : new int[][] {{1, 2, 3}, {}, {Integer.MAX_VALUE, 1}}) {
                out.writeObject(new Request(numbers));
                out.flush();
                sums.add(((Reply) in.readObject()).sum);
            }
            return sums;
        }
    }
}
