class Sums {
    private int calls = 0;
    int shared = 0;

    double mean(int[] values, short seed) {
        int sum = 0;
        short small = seed;
        int index = values.length - 1;
        float scale;
        scale = 1f;
        int bits = 3;
        sum += values[index] * small + (bits & 1);
        calls++;
        return sum * scale;
    }
}
