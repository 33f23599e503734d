class Ranges {
    boolean check(int low, int high, Object key, boolean open) {
        if (low < high + 1) {
            open = key == null;
        }
        return open && low != 0 && high > 0;
    }
}
