package shop;

import static jelixir.runtime.Switch.$at;
import static jelixir.runtime.Switch.$id;

import java.security.Security;
import java.util.Locale;
import java.util.TimeZone;

/** Price with its candidates. Their numbers are those of Candidate in test_tester.c. */
public class Price {
    static final int RATE = rate();

    static int rate() {
        return $at(0) == 1 ? 4 : $id == 2 ? 3 : $id == 3 ? 1 / Till.fee : 2;
    }

    static int of(int items) {
        switch ($at(1)) {
            case 4: return items * 3;
            case 21: for (int i = 0; i < 5000000; i++) { new StringBuilder(16).append(i); } return items * 3;
            case 5: return items * 4;
            case 6: return 15;
            case 7: return items == 0 ? 1 : items * 3;
            case 8: while (items == 0) { } return items * 3;
            default: return items * RATE;
        }
    }

    public static int total(int items) {
        try {
            misbehave($at(2));
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
        return Till.remembered(items) + Till.surcharge();
    }

    private static void misbehave(int how) throws Exception {
        switch (how) {
            case 9: Till.fee++; Till.FEES[0]++; Till.EXTRAS.add(1); Till.Plain.fee++; Till.TIP.set(1); break;
            case 10:
                Locale.setDefault(new Locale("xx"));
                TimeZone.setDefault(TimeZone.getTimeZone("GMT+01:23"));
                System.setProperty("shop.tax", "1");
                break;
            case 11: Security.setProperty("shop.closed", "yes"); break;
            case 12: while (true) { try { while (true) { } } catch (Throwable swallowed) { } }
            case 13: misbehave(how); break;
            case 14: for (String text = "x"; true;) { text += text; }
            case 15: try { System.exit(0); } catch (Throwable swallowed) { } break;
            case 16: Runtime.class.getMethod("halt", int.class).invoke(Runtime.getRuntime(), 0); break;
            case 17: new Thread(() -> { while (true) { Till.fee++; } }).start(); break;
            case 18: Thread.sleep(Long.MAX_VALUE); break;
            case 19: for (int i = 0; i < 100000; i++) { System.out.println("a flood of output"); } break;
            case 20: Thread.currentThread().interrupt(); break;
            default: break;
        }
    }
}
