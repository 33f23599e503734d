import java.util.List;
import java.util.function.IntBinaryOperator;

class WideSlips {
    enum Unit { BYTE, WORD }

    int loop(int[] cells, int from, int to) {
        int sum = 0;
        for (int i = from + 1; i < to; i++) {
            sum += cells[i];
        }
        return sum;
    }

    IntBinaryOperator lambda(int base) {
        return (a, b) -> a - b + base;
    }

    boolean any(List<String> names, int least) {
        return names.stream().anyMatch(name -> !name.isEmpty() && name.length() > least);
    }

    int rule(Unit unit, int count, int extra) {
        return switch (unit) {
            case BYTE -> count + 1;
            case WORD -> count * 2;
        };
    }

    int choice(boolean low, int a, int b, int c) {
        int chosen = low ? a : b;
        return chosen;
    }

    int[] table(int x, int y, int z) {
        int[] corner = {x, y - 1};
        return corner;
    }

    boolean lost(String word, java.util.Iterator<String> words) {
        word.trim();
        return words.next().isEmpty();
    }

    int bits(int flags, int bit, char[] text, int at, boolean p, boolean q, boolean r, String line) {
        flags &= bit;
        char next = text[at++];
        line = "x";
        if (p && q || r) {
            return line.equals(toString()) ? 0 : text[at];
        }
        return flags + bit * next;
    }
}
