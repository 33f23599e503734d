import java.util.List;

class Messages {
    static class Refusal extends RuntimeException {
        Refusal(String message) {
            super(message);
        }
    }

    List<String> split(String text, String sign) {
        return List.of(text.split(sign));
    }

    void close(boolean closed) {
        if (closed) {
            throw new Refusal("closed twice");
        }
    }
}
