package shop.app;

import shop.core.Item;

public class Bill {
    public static int sum(Item... items) {
        int sum = 0;
        for (Item item : items) {
            sum += item.total();
        }
        return sum;
    }
}
