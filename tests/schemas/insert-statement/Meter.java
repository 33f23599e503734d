class Meter {
    final int most = 9;
    int level;
    boolean dirty;

    void fill(int amount, int mode) {
        level += amount;
        switch (mode) {
            case 0:
                amount *= 2;
            default:
                amount /= 2;
        }
    }

    void drain() {
        level >>= 1;
    }

    void skip(int count) {
        count -= 2;
    }

    void mark(final int count) {
        dirty = count > 0;
    }

    int width(String unit) {
        return unit.length();
    }
}
