package shop;

public class Price {
    static int of(int items) {
        return items * 3;
    }

    public static int total(int items) {
        return Till.remembered(items) + Till.surcharge();
    }
}
