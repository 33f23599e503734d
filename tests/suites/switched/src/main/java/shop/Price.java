package shop;

/** An item should cost 3. */
public class Price {
    static final int RATE = rate();

    static int rate() {
        return 2;
    }

    static int of(int items) {
        return items * RATE;
    }

    public static int total(int items) {
        return Till.remembered(items) + Till.surcharge();
    }
}
