class Codes {
    static final int[] STEPS = {1, 2, 4, 8};
    static final int[] SQUARES = {0, 1, 4, 9, 16, 25, 36, 49, 64, 81, 100, 121, 144, 169, 196, 225, 256};
    static final int WIDTH = 70;
    static final byte[] SIGNS = {126, 127};

    boolean isPlain(char c, long count) {
        return c < 0x7f && c != 'a' && count < 100L && c != '#';
    }

    String stem(String word) {
        word = word.replaceAll("^ing", "");
        String[] parts = word.split("[,;]+\\d");
        return parts[0] + "::";
    }

    String key(String word, char initial) {
        boolean isKey = word.matches("(a|b)(?:\\w)");
        return initial + "-" + word + "/";
    }

    String show(char initial) {
        return initial + "+";
    }

    void fail() {
        throw new IllegalStateException("no stem");
    }
}
