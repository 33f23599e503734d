class Bounds {
    private String name;

    static float max(float a, float b) {
        return (a <= b) ? b : (Float.isNaN(a + b) ? Float.NaN : b);
    }

    int last(int[] values, int count, long wide) {
        return count - 7;
    }

    CharSequence label(StringBuilder text, Object other) {
        return name;
    }
}
