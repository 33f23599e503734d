package jelixir.runtime;

/** How an experiment alters a traced value. The result has the value's own class. */
public enum Twist {
    /** True, the next number, or a longer string. */
    UP(1),
    /** False, the number before, or a shorter string. */
    DOWN(-1),
    /** The other boolean, zero, or the empty string. */
    FLIP(0);

    private final int step;

    Twist(int step) {
        this.step = step;
    }

    Object apply(Object value) {
        if (value instanceof Boolean) {
            return this == FLIP ? !(Boolean) value : this == UP;
        }
        if (value instanceof String) {
            String text = (String) value;
            return this == UP ? text.concat("?") : text.substring(0, this == FLIP ? 0 : Math.max(text.length() - 1, 0));
        }
        if (value instanceof Character) {
            return (char) move((Character) value);
        }
        return value instanceof Number ? apply((Number) value) : value;
    }

    private Object apply(Number value) {
        double moved = this == FLIP ? 0 : value.doubleValue() + step;
        if (value instanceof Double) {
            return moved;
        } else if (value instanceof Float) {
            return (float) moved;
        } else if (value instanceof Long) {
            return move(value.longValue());
        } else if (value instanceof Integer) {
            return (int) move(value.longValue());
        } else if (value instanceof Short) {
            return (short) move(value.longValue());
        } else if (value instanceof Byte) {
            return (byte) move(value.longValue());
        }
        return value;
    }

    private long move(long value) {
        return this == FLIP ? 0 : value + step;
    }
}
