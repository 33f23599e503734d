package shop;

public class Till {
    public static int fee(int price, int limit) {
        if (price > limit) {
            return 0;
        }
        return Rates.postage();
    }
}

class Rates {
    static int postage() {
        return 5;
    }
}
