package shop;

public class Stock {
    private static int count;

    public static void add(int more) {
        count += more;
    }

    public static boolean isFull() {
        return count > 5;
    }

    public static int count() {
        return count;
    }
}
