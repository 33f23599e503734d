package calc;

public class Calc {
    private static final int[] SQUARES = {0, 1, 4};
    private static String name;

    public static int square(int n) {
        if (name == null) {
            name = "calc";
        }
        return SQUARES[n];
    }

    public static int twice(int n) {
        if (n > 1) {
            return n * 2;
        }
        return 0;
    }
}
