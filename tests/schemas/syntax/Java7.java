package old.style;

import static java.lang.Math.abs;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

class Java7<T extends Comparable<T>> {
    private static final int LIMIT = 1 << 4;
    static final String[] NAMES = {"😀", String.valueOf(LIMIT)};
    static final List<String> LOG = new ArrayList<String>();
    private final int size;
    int 𝒳 = abs(-2), grid[] = new int[LIMIT], spare;

    static {
        LOG.add("𝄞 é");
    }

    {
        spare = grid.length;
    }

    Java7(int size) {
        this.size = abs(size);
    }

    Java7(String text) {
        this(text.length() > 2 ? text.indexOf('x') : 0);
    }

    enum Coin {
        PENNY(abs(1), "p"),
        POUND(100, "£".trim()) {
            @Override
            int twice() {
                return super.twice() + value;
            }
        },
        NONE;

        static int made;
        final int value;

        Coin(int value, String sign) {
            this.value = value + sign.length();
        }

        Coin() {
            this(0, "");
        }

        int twice() {
            return value * 2;
        }
    }

    interface Limits {
        int MOST = Integer.parseInt("9");
    }

    class Inner extends Java7<String> {
        Inner(int extra) {
            super(extra + 1);
        }

        int outer() {
            return Java7.this.size + spare;
        }
    }

    int loops(int[][] rows, T bound, List<? extends T> items) {
        int sum = 0, count = rows.length;
        outer:
        for (int i = 0, k = count - 1; i < rows.length; i++, k = abs(k)) {
            for (int cell : rows[i]) {
                if (cell < 0) continue outer;
                else if (cell == LIMIT) break outer;
                else sum += rows[k][i];
            }
        }
        if (sum > 9)
            LOG.add(bound.toString()); // bare
        else if (sum < 0) LOG.clear(); // on one line
        else if (sum > 0)
            LOG.add(items.toString()); /* bare too */
        rows[sum].clone(); // in a block
        do sum--; while (sum > count);
        for (;;) {
            if (items.get(sum).compareTo(bound) > 0)
                return(sum);
        }
    }

    int cases(String word, Coin coin, byte small) {
        final int two = 2;
        final int result;
        switch (word.trim()) {
            case "😀":
                int local = word.length();
                result = local;
                break;
            default:
                local = abs(small);
                result = local + 1;
        }
        switch (coin) {
            case PENNY:
                word = word.concat("s");
            case POUND:
                return word.length();
            default:
        }
        switch (small) {
            case two:
                small += 1;
                return result;
            default:
                throw new IllegalStateException(word);
        }
    }

    String read(final String text, int loose) throws IOException {
        String line;
        try (BufferedReader reader = new BufferedReader(new StringReader(text))) {
            line = reader.readLine();
        } catch (IllegalStateException | IllegalArgumentException e) {
            throw e;
        } finally {
            LOG.clear();
        }
        class Local {
            int twice() {
                return text.length() * 2;
            }
        }
        Comparator<String> order = new Comparator<String>() {
            int calls = text.length();

            public int compare(String a, String b) {
                return a.length() - calls++;
            }
        };
        synchronized (LOG) {
            assert order.compare(line, text) > 0 : line.trim();
        }
        Java7<T>.Inner inner = this.new Inner(new Local().twice());
        int next;
        String rest;
        while ((rest = LOG.remove(0)) != null && rest.isEmpty()) {
            line = rest;
        }
        if (line != null && (next = line.indexOf(loose)) > 0) {
            return line.substring(next);
        }
        return (String) (Object) line + inner.outer() + int.class.getName();
    }
}
