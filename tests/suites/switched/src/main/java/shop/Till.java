package shop;

import java.security.Security;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;

/** Every kind of state that a candidate can leave behind. Any of it makes the next total wrong. */
public class Till {
    static int fee;
    static final int[] FEES = {0};
    static final List<Integer> EXTRAS = new ArrayList<>();
    static final ThreadLocal<Integer> TIP = new ThreadLocal<>();
    private static final Map<Integer, Integer> PRICES = new HashMap<>();
    private static Object token;
    static final ClassLoader LOADER = Till.class.getClassLoader();

    static int remembered(int items) {
        return PRICES.computeIfAbsent(items, Price::of);
    }

    static Object token() {
        return token == null ? token = new Object() : token;
    }

    static int surcharge() {
        if (Security.getProperty("shop.closed") != null) {
            throw new IllegalStateException("closed");
        }
        boolean abroad = Locale.getDefault().getLanguage().equals("xx") || System.getProperty("shop.tax") != null
                || TimeZone.getDefault().getID().equals("GMT+01:23");
        return fee + FEES[0] + EXTRAS.size() + Plain.fee + (TIP.get() == null ? 0 : 1) + (abroad ? 1 : 0)
                + (token() == Late.TOKEN ? 0 : 1);
    }

    /** Has no initialiser. */
    static class Plain {
        static int fee;
    }

    /** Is initialised in the middle of a test, from state that the test has made. */
    static class Late {
        static final Object TOKEN = token();
    }
}
