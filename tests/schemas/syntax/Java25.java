import java.util.List;

class Java25 extends Exception {
    sealed interface Shape { }

    record Point(int x, int y) implements Shape { }

    record Line(Point from, Point to) implements Shape { }

    int size;

    Java25(String text) {
        String trimmed = text.trim();
        if (trimmed.isEmpty()) {
            throw new IllegalArgumentException(text);
        }
        super(trimmed);
        size = trimmed.length();
    }

    int measure(Shape shape, int least) {
        return switch (shape) {
            case Point p when p.x() > least -> Math.abs(p.y());
            case Point(int x, var _) -> Math.abs(x);
            case Line(Point(var x, var y), Point to) -> {
                yield to.x() - x * y;
            }
        };
    }

    int exhaustive(Shape shape, List<String> names) {
        for (String _ : names) {
            size += names.size();
        }
        int result;
        switch (shape) {
            case Point p -> result = p.x();
            case Line l -> result = l.to().y();
        }
        if (shape instanceof Line(Point from, _) && from.x() > result) {
            names.forEach(_ -> names.add(from.toString()));
        }
        switch ((Object) names) {
            case String text:
                return text.length();
            case null, default:
                return names.size();
        }
    }
}
