import java.util.List;
import java.util.Set;

class Shop extends Store {
    List<String> list;
    Set<String> set;
    boolean found;

    Shop(int size, int spare) {
        super(size);
    }

    Shop(int only) {
        this(only, 0);
    }

    void sell(String item, String other, int count, double price) {
        found = set.contains(item);
        price = Math.floor(price);
        note(item);
        Store branch = new Store(count);
    }

    void note(String text) { }

    void note(String text, int times) { }

    void note(double amount) { }

    void forget(String text) { }
}

class Store {
    Store(int size) { }

    Store(int size, int spare) { }
}
