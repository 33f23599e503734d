package jelixir.tester;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertSame;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;

public final class StaticStateTest {
    private final StaticState state = new StaticState();

    private static final class Shop {
        static final int[] STOCK = {1, 2, 3};
        static final List<String> ORDERS = new ArrayList<>(List.of("first"));
        static final Map<Integer, List<Integer>> PRICES = new HashMap<>(Map.of(0, new ArrayList<>()));
        static long sold;
        static Object cache;
    }

    @Before
    public void save() {
        state.addStatics(Shop.class);
    }

    @After
    public void restore() {
        state.restore();
    }

    @Test
    public void anySequenceOfChangesIsUndone() {
        Random random = new Random(1);
        List<Integer> inner = Shop.PRICES.get(0);
        for (int round = 0; round < 200; round++) {
            for (int change = random.nextInt(40); change >= 0; change--) {
                change(random);
            }
            state.restore();
            assertFalse(state.hasChanged());
            assertArrayEquals(new int[] {1, 2, 3}, Shop.STOCK);
            assertEquals(List.of("first"), Shop.ORDERS);
            assertEquals(Map.of(0, List.of()), Shop.PRICES);
            assertSame(inner, Shop.PRICES.get(0));
            assertEquals(0, Shop.sold);
            assertNull(Shop.cache);
        }
    }

    /** As Groovy's, it lists the classes that it has defined. */
    private static final class Loader extends ClassLoader {
        static final Loader SHARED = new Loader();
        final List<String> defined = new ArrayList<>();
    }

    @Test
    public void aClassLoaderRemembersWhatItHasDefined() {
        state.addStatics(Loader.class);
        Loader.SHARED.defined.add("Site");
        state.restore();
        assertEquals(List.of("Site"), Loader.SHARED.defined);
    }

    private static void change(Random random) {
        int number = random.nextInt(30);
        switch (random.nextInt(7)) {
            case 0 -> Shop.STOCK[number % Shop.STOCK.length]--;
            case 1 -> Shop.ORDERS.add(0, "order " + number);
            case 2 -> Shop.ORDERS.clear();
            case 3 -> Shop.PRICES.computeIfAbsent(number, key -> new ArrayList<>()).add(number);
            case 4 -> Shop.PRICES.remove(number % 2);
            case 5 -> Shop.sold += number;
            default -> Shop.cache = new Object();
        }
    }

    @Test
    public void countsThePlacesThatDiffer() {
        assertEquals(0, state.countChanges());
        Shop.sold = 1000;
        Shop.STOCK[0] = 0;
        assertEquals(2, state.countChanges());
    }

    @Test
    public void anUpdateKeepsWhatIsNewlyReached() {
        int[] table = {7};
        Shop.cache = table;
        state.update();
        table[0] = 8;
        assertTrue(state.hasChanged());
        state.restore();
        assertSame(table, Shop.cache);
        assertEquals(7, table[0]);
        Shop.cache = null;
        state.update();
    }
}
