package shop;

public class Rates {
    private static int[] table;

    public static void load() {
        table = new int[] {3, 5};
    }

    public static int of(int zone) {
        if (table != null) {
            load();
        }
        return table[zone];
    }
}
