package calc;

import java.util.ArrayList;
import java.util.List;

/** Each method runs a line of its own, and then does not return. */
public class Trouble {
    static void spin() {
        long turns = 0;
        while (turns >= 0) {
            try {
                turns = turns % 7 + 1;
            } catch (Throwable swallowed) {
                turns = 0;
            }
        }
    }

    static int recurse(int depth) {
        return recurse(depth + 1) + 1;
    }

    static void exit() {
        System.exit(0);
    }

    static void exitUnseen() throws Exception {
        System.class.getMethod("exit", int.class).invoke(null, 0);
    }

    static void hoard() {
        List<long[]> all = new ArrayList<>();
        while (all.add(new long[100000])) {
            continue;
        }
    }
}
