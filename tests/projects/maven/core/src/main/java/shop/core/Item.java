package shop.core;

import lombok.Value;

/** One line of a bill, as in "3 cafés". */
@Value
public class Item {
    int price;
    int count;
    int discount;

    public int total() {
        return getPrice() * getDiscount();
    }
}
