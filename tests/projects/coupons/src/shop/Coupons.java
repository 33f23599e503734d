package shop;

public class Coupons {
    static final int MOST_PERCENT = 50;

    public static String normalise(String code) {
        return code.trim().toUpperCase();
    }

    public static int percent(String code) {
        String name = normalise(code);
        if (!name.matches("SAVE\\d+")) {
            throw new IllegalArgumentException("Unknown coupon " + name);
        }
        return Math.min(Integer.parseInt(name.substring(4)), MOST_PERCENT);
    }

    public static int price(int cents, String code) {
        return cents - cents * percent(code) / 100;
    }
}
