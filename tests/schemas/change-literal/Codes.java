class Codes {
    static final int[] STEPS = {1, 2, 4, 8};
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

    void fail() {
        throw new IllegalStateException("no stem");
    }
}
