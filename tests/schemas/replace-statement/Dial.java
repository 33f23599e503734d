class Dial {
    int level;

    /** @throws IllegalStateException when it is off */
    int turn(int amount, int[] stops) {
        level = amount;
        if (amount > 9) {
            amount -= 10;
        }
        for (int stop : stops) {
            if (stop < 0) {
                throw new UnsupportedOperationException("negative stop " + stop);
            }
            if (stop == amount) {
                break;
            }
        }
        return level;
    }

    void setLevel(int next) {
        level = Math.min(next, 9);
    }
}
