import java.io.IOException;

class Parser {
    /**
     * @throws IllegalArgumentException without text
     * @throws IOException which is not declared
     */
    String first(String text, String[] parts) {
        text = text.trim();
        for (String part : parts) {
            text += part;
        }
        return text;
    }

    int share(String[] parts, int at, int size) {
        return parts[at].length() / size;
    }

    double half(double weight) {
        return weight / 2;
    }

    int count(java.util.List<String> words, int[] skipped) {
        return words.size() - skipped[0];
    }

    int gap(String[] left, String[] right) {
        int both = left.length + right.length;
        return left[0].length() - right[0].length() + both;
    }
}
