import java.io.Serializable;
import java.util.List;
import testkit.Cases;

/** Fields whose class only the stream knows. */
public class Polymorphism {
    static void add(Cases cases) {
        cases.objects("drawing", new Drawing());
        cases.objects("anything", Values.list(
                "text", 7, 2.5, new int[] {1}, Level.LOW, new Circle(), Values.list(7), null));
        var group = new Group();
        var circle = new Circle();
        group.members = Values.list(circle, group, circle);
        cases.objects("group", group);
        cases.objects("circle", circle);
        cases.objects("views", new Views(circle, circle, circle));
    }

    public interface Shape extends Serializable {}
}

class Circle implements Polymorphism.Shape {
    private static final long serialVersionUID = 1;
    double radius = 1;
}

class Square implements Polymorphism.Shape {
    private static final long serialVersionUID = 1;
    int side = 2;
}

class Triangle implements Polymorphism.Shape {
    private static final long serialVersionUID = 1;
}

class Group implements Polymorphism.Shape {
    private static final long serialVersionUID = 1;
    List<?> members;
}

record Views(Object a, Object b, Object c) implements Serializable {}

class Drawing implements Serializable {
    private static final long serialVersionUID = 1;
    Polymorphism.Shape main = new Square(), spare;
    Polymorphism.Shape[] others = {new Circle(), new Triangle()};
}
