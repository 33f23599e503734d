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
}
