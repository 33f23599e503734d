class Ratio {
    int last;

    int of(int part, int whole) {
        int scaled = 100 * part;
        last = scaled / whole;
        return last;
    }

    int parse(String text) {
        try {
            return 100 / Integer.parseInt(text);
        } catch (NumberFormatException e) {
            return 0;
        }
    }
}
