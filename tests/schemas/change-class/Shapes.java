class Shapes {
    interface Shape {
    }

    static class Ring implements Shape {
        Ring(int size) {
        }
    }

    static class Disc implements Shape {
        Disc(int size) {
        }
    }

    static class Dot implements Shape {
    }

    Disc disc;
    Dot dot;

    Shape make(int size) {
        return new Ring(size + 1);
    }

    boolean isRound(Shape shape) {
        return shape instanceof Ring;
    }
}
