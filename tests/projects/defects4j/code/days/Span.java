package days;

public class Span {
    public static int longer(int first, int second) {
        return Math.min(first, second);
    }
}
